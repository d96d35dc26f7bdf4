package dev.sluice.approval;

import static java.util.Arrays.asList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.policy.Approval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An app's {@code approved}, with the list that is in force for it. */
public final class Terms {
  private final Approval approval;
  private final ApprovedList list;
  private final Map<List<String>, List<String>> listedByEndings = new ConcurrentHashMap<>();

  public Terms(Approval approval, ApprovedList list) {
    this.approval = approval;
    this.list = list;
  }

  public ApprovedList list() {
    return list;
  }

  public boolean isData(String path) {
    return approval.isData(path);
  }

  boolean hasDataOf(Terms other) {
    return approval.data().equals(other.approval.data());
  }

  /** Null if a file with that digest may run there. The digest is null for one that is missing. */
  public @Nullable Unapproved objection(String path, @Nullable String digest) {
    List<String> approved = list.digestsOf(path);
    if (isData(path)) {
      return Unapproved.of(path, digest, approved, "in a data folder");
    }
    return approved.contains(digest) ? null : Unapproved.of(path, digest, approved, "");
  }

  List<String> listedWith(String... endings) {
    return listedByEndings.computeIfAbsent(
        asList(endings),
        wanted ->
            list.paths().stream()
                .filter(path -> wanted.contains(FileKind.endingOf(path)))
                .sorted()
                .collect(toList()));
  }

  /**
   * What has been added to some files or changed in them, and what a start needs that they lack.
   */
  List<Unapproved> differences(Map<String, AppFiles.Fingerprint> found) {
    List<Unapproved> differences = new ArrayList<>();
    found.forEach(
        (path, print) -> {
          Unapproved objection = isData(path) ? null : objection(path, print.digest);
          if (objection != null) {
            differences.add(objection);
          }
        });
    // Without its web.xml, or a jar with a filter, an application may be wide open.
    for (String path :
        list.fewest(
            path ->
                !found.containsKey(path)
                    && FileKind.of(path) == FileKind.STARTUP
                    && !isData(path))) {
      differences.add(requireNonNull(objection(path, null)));
    }
    differences.sort(Comparator.comparing(Unapproved::path));
    return differences;
  }
}
