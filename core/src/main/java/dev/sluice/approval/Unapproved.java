package dev.sluice.approval;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file that is not as the list has it. */
public final class Unapproved {
  private final String path;
  private final String why;

  public Unapproved(String path, String why) {
    this.path = path;
    this.why = why;
  }

  /** The digest is null for a file that is missing. */
  static Unapproved of(String path, @Nullable String digest, List<String> approved, String remark) {
    String kind = digest == null ? "missing" : approved.isEmpty() ? "not listed" : "changed";
    return new Unapproved(
        path,
        (remark.isEmpty() ? kind : remark)
            + ": sha256 "
            + Objects.toString(digest, "none")
            + ", approved "
            + (approved.isEmpty() ? "none" : String.join(" or ", approved)));
  }

  /** From the application's root. */
  public String path() {
    return path;
  }

  /** What a record gives as its rule, with both digests. */
  public String why() {
    return why;
  }

  /** Without the digests. */
  @Override
  public String toString() {
    return path + " (" + why.replaceFirst(": sha256 .*", "") + ")";
  }
}
