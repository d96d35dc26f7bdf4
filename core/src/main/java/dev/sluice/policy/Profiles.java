package dev.sluice.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.name.Fold;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Problems;
import dev.sluice.yaml.Section;
import dev.sluice.yaml.Yaml;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the profiles that one policy names: those that Sluice bundles, and a site's own files. */
public final class Profiles {

  private static final String VERSION = "1";

  final List<Framework> frameworks;
  private final Map<String, Framework> bundled = new TreeMap<>();
  final @Nullable Path folder;
  private final boolean needsEnd;
  private final Map<Path, String> texts = new LinkedHashMap<>();
  private final Map<Node, Node> ownProfiles = new LinkedHashMap<>();
  private final Map<Node, Problems> mistakes = new LinkedHashMap<>();
  private final List<Path> named = new ArrayList<>();

  /**
   * @param folder where relative names start; with none, as for a fleet's rules, no file is read
   * @param needsEnd whether a file must close with YAML's end marker
   */
  public Profiles(List<Framework> frameworks, @Nullable Path folder, boolean needsEnd) {
    this.frameworks = frameworks;
    frameworks.forEach(each -> each.profiles().forEach(name -> bundled.put(name, each)));
    this.needsEnd = needsEnd;
    this.folder = folder;
  }

  public Set<String> bundled() {
    return bundled.keySet();
  }

  /** The text of one of the bundled ones. */
  public String textOf(String name) throws IOException {
    Class<?> framework = requireNonNull(bundled.get(name)).getClass();
    try (InputStream in = framework.getResourceAsStream(name + ".yaml");
        BufferedReader lines =
            new BufferedReader(new InputStreamReader(requireNonNull(in, name), UTF_8))) {
      return lines.lines().collect(Collectors.joining("\n", "", "\n"));
    }
  }

  /** What a bundled one says that it is for. */
  public String describe(String name) throws IOException, InvalidFile {
    return section(Yaml.parse(textOf(name), new Problems(name)).top())
        .requireText("description", "");
  }

  /** The keys of each profile that is a file, by the place where an app names it. */
  public Map<Node, Node> ownProfiles() {
    return ownProfiles;
  }

  /** Each file that an app names, whether or not it could be read. */
  public List<Path> named() {
    return named;
  }

  /** The text of each file that has been read. */
  public Map<Path, String> files() {
    return texts;
  }

  /**
   * Reports the mistakes in each profile where an app names it. For when all apps have been read.
   */
  public void reportMistakes() {
    mistakes.forEach(
        (node, problems) -> {
          try {
            problems.throwIfAny();
          } catch (InvalidFile e) {
            e.problems().forEach(problem -> node.complain("in the profile " + problem));
          }
        });
  }

  List<String> withFrameworks(List<String> keys) {
    List<String> all = new ArrayList<>(keys);
    frameworks.forEach(framework -> all.addAll(framework.keys()));
    return all;
  }

  /** Null if the app names no profile, or one that cannot be read. */
  @Nullable Section read(@Nullable Node node) {
    String name = node == null ? null : node.text();
    if (node == null || name == null) {
      return null;
    }
    Problems problems = new Problems(name);
    mistakes.put(node, problems);
    try {
      String text = textOf(node, name, problems);
      if (text != null) {
        Yaml.Document document = Yaml.parse(text, problems);
        Node top = document.top();
        if (!bundled.containsKey(Fold.of(name))) {
          ownProfiles.put(node, top);
          if (needsEnd && !document.endMarked()) {
            top.complain(
                "require-end is set, and the last line is not \"...\"; it may be cut short");
          }
        }
        return section(top);
      }
    } catch (InvalidFile expected) {
      // It is among the problems.
    } catch (IOException e) {
      node.complain("the profile cannot be read: " + Causes.describe(e));
    }
    return null;
  }

  private @Nullable String textOf(Node node, String name, Problems problems)
      throws IOException, InvalidFile {
    if (bundled.containsKey(Fold.of(name))) {
      return textOf(Fold.of(name));
    }
    if (!name.matches(".*[./\\\\].*")) {
      node.complainOfSpelling(
          "no profile \"" + name + "\"",
          name,
          bundled(),
          "use " + String.join(", ", bundled()) + " or a file such as ours.yaml");
      return null;
    }
    if (folder == null) {
      node.complain(
          "a fleet's rules cannot name a file, which nodes might lack; copy its keys into the app");
      return null;
    }
    Path file = PathReader.file(node, folder);
    if (file != null && !texts.containsKey(file)) {
      named.add(file);
      texts.put(file, Yaml.decode(Yaml.bytesOf(file), problems));
    }
    return texts.get(file);
  }

  private Section section(Node top) {
    Section profile = top.section(withFrameworks(PolicyKeys.PROFILE));
    Node version = profile.get("version");
    if (version != null && !VERSION.equals(version.text())) {
      version.complain("this Sluice reads version 1 of profiles; write version: 1");
    }
    profile.text("description");
    if (top.isMap()
        && Stream.of("parameters", "path", "names", "entrypoints", "handlers")
            .noneMatch(profile::has)) {
      top.complain("it says nowhere that names are; add parameters, path, names or entrypoints");
    }
    return profile;
  }
}
