package dev.sluice.reload;

import dev.sluice.config.PolicyReader;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Rules;
import dev.sluice.yaml.Heap;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problems;
import dev.sluice.yaml.Yaml;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads a policy inside a server. One that would not fit in the heap is refused before it is built,
 * since running out of memory would stall and fail the applications' requests too.
 */
final class PolicyLoader {
  // What the compiled rules take, as measured.
  private static final int BYTES_PER_ENTRY = 64;
  private static final int BYTES_PER_FOLDER = 170;
  private static final int BYTES_PER_MEMBER = 100;

  private PolicyLoader() {}

  static Policy read(byte[] bytes, Path file, Consumer<Path> onProfile) throws InvalidFile {
    Problems problems = new Problems(file.toString());
    requireRoomForText(bytes.length, problems);
    String text = Yaml.decode(bytes, problems);
    Yaml.requireRoom(text, problems);
    return requireRoomToCompile(PolicyReader.read(text, file, onProfile), problems);
  }

  static Policy readRevision(String text, String source) throws InvalidFile {
    Problems problems = new Problems(source);
    Yaml.requireRoom(text, problems);
    return requireRoomToCompile(PolicyReader.readRevision(text, source), problems);
  }

  /** Text is held as bytes, as characters and as a string. */
  static void requireRoomForText(long bytes, Problems problems) throws InvalidFile {
    if (bytes > Heap.largestFile() || !Heap.fits(4 * bytes)) {
      throw problems.fatal(1, "the policy has " + (bytes >> 20) + " MB, and " + Heap.advice());
    }
  }

  /** Each folder gets its own copy of its templates' entries, so a short file can be large. */
  private static Policy requireRoomToCompile(Policy policy, Problems problems) throws InvalidFile {
    Rules rules = policy.rules();
    long trees = rules.apps().stream().map(App::ignoresCase).distinct().count();
    long entries = 0;
    for (Place place : rules.folders().all()) {
      entries += entries(place) + place.templates().stream().mapToLong(PolicyLoader::entries).sum();
    }
    long members =
        rules.people().groups().stream().mapToLong(group -> group.members().size()).sum();
    long bytes =
        trees * (BYTES_PER_ENTRY * entries + BYTES_PER_FOLDER * folders(rules))
            + BYTES_PER_MEMBER * members;
    if (!Heap.fits(bytes)) {
      throw problems.fatal(
          1,
          "the rules would take about "
              + (bytes >> 20)
              + " MB, with each folder's templates, and "
              + Heap.advice());
    }
    return policy;
  }

  private static long entries(Place place) {
    return Stream.of(Permission.values())
        .map(place::rule)
        .mapToLong(rule -> rule.grant().size() + rule.deny().size())
        .sum();
  }

  /** With those on the way. In sorted order, a path shares most with the one before it. */
  private static long folders(Rules rules) {
    long folders = 0;
    String[] previous = {};
    for (String path :
        rules.folders().all().stream().map(Place::name).sorted().toArray(String[]::new)) {
      String[] segments = path.split("/", -1);
      int shared = 0;
      while (shared < Math.min(segments.length, previous.length)
          && segments[shared].equals(previous[shared])) {
        shared++;
      }
      folders += segments.length - shared;
      previous = segments;
    }
    return folders;
  }
}
