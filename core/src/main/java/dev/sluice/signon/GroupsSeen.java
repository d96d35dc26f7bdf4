package dev.sluice.signon;

import org.jspecify.annotations.Nullable;

/**
 * Notices that a proxy never sends the groups that the policy reads. A misspelt header or claim
 * looks just like a user in no group, and makes every deny on a role miss.
 */
final class GroupsSeen {
  private volatile boolean some;
  private volatile @Nullable String firstWithout;
  private volatile boolean severalWithout;

  void note(String user, boolean hasGroups) {
    if (some) {
      return;
    }
    if (hasGroups) {
      some = true;
    } else if (firstWithout == null) {
      firstWithout = user;
    } else if (!user.equals(firstWithout)) {
      severalWithout = true;
    }
  }

  /** One user may well be in no group. */
  boolean areMissing() {
    return severalWithout && !some;
  }
}
