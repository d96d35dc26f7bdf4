package dev.sluice.approval;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The digests that each of an application's files may have. Paths start with a slash. Immutable.
 */
public final class ApprovedList {
  public static final ApprovedList EMPTY = new ApprovedList(emptyList(), false);

  private final List<Map<String, List<String>>> releases;
  private final boolean sealed;

  ApprovedList(List<Map<String, List<String>>> releases, boolean sealed) {
    this.releases = releases;
    this.sealed = sealed;
  }

  /** One release, from each path's digest. */
  public static ApprovedList of(Map<String, String> digests) {
    Map<String, List<String>> release = new HashMap<>();
    digests.forEach((path, digest) -> release.put(path, singletonList(digest)));
    return new ApprovedList(singletonList(release), true);
  }

  /** With the other's releases too, for the time in which either may be deployed. */
  public ApprovedList and(ApprovedList other) {
    Set<Map<String, List<String>>> both = new LinkedHashSet<>(releases);
    both.addAll(other.releases);
    return new ApprovedList(new ArrayList<>(both), true);
  }

  /** Empty if the file is not listed. */
  public List<String> digestsOf(String path) {
    if (releases.size() == 1) {
      return releases.get(0).getOrDefault(path, emptyList());
    }
    return releases.stream()
        .flatMap(release -> release.getOrDefault(path, emptyList()).stream())
        .distinct()
        .collect(toList());
  }

  public Set<String> paths() {
    return releases.stream().flatMap(release -> release.keySet().stream()).collect(toSet());
  }

  /** The paths that the test picks, in the release that has the fewest of them. */
  List<String> fewest(Predicate<String> wanted) {
    return releases.stream()
        .map(release -> release.keySet().stream().filter(wanted).sorted().collect(toList()))
        .min(Comparator.comparingInt(List::size))
        .orElse(emptyList());
  }

  List<Map<String, List<String>>> releases() {
    return releases;
  }

  public int countOfReleases() {
    return releases.size();
  }

  /** Whether its file had an end mark, and so is known to be whole. */
  public boolean isSealed() {
    return sealed;
  }
}
