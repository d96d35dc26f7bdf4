package dev.sluice.checkpoint;

import dev.sluice.name.Names;
import dev.sluice.policy.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rule for a protected resource, applied to the programs that one request is running. */
final class ResourceRule {
  private ResourceRule() {}

  /**
   * Every program beneath the entry's roots; and either one of them really run, by its {@code via},
   * or the request on one of its "paths".
   */
  static boolean allows(Resource entry, List<Visit> visits, Supplier<String> path) {
    boolean named = false;
    boolean called = false;
    for (Visit visit : visits) {
      if (firstOutside(entry, visit) != null) {
        return false;
      }
      named |= visit.names.first(name -> !name.isPending()) != null;
      called |= visit.names.first(name -> !name.isPending() && name.reachedEntrypoint) != null;
    }
    return (named && entry.isViaAnyRequest())
        || (called && entry.isViaEntrypoints())
        || (named && isOnAny(path, entry.via()))
        || isOnAny(path, entry.paths());
  }

  /** A program that the request may be running, and that is not beneath the entry's roots. */
  static @Nullable JudgedName firstOutside(Resource entry, Visit visit) {
    boolean ignoreCase = visit.settings().ignoresCase();
    return visit.names.first(
        name ->
            !name.isPending() && !isWithinAny(name.requested.name(), entry.roots(), ignoreCase));
  }

  static String describe(Resource entry) {
    List<String> ways = new ArrayList<>(entry.via());
    if (entry.isViaEntrypoints()) {
      ways.add("entrypoints");
    }
    return "kept for programs beneath "
        + entry.roots()
        + (entry.isViaAnyRequest() ? "" : ", via " + ways);
  }

  private static boolean isOnAny(Supplier<String> path, List<String> paths) {
    return !paths.isEmpty() && isWithinAny(path.get(), paths, false);
  }

  private static boolean isWithinAny(
      @Nullable String name, List<String> folders, boolean ignoreCase) {
    return name != null
        && folders.stream().anyMatch(folder -> Names.isWithin(name, folder, ignoreCase));
  }
}
