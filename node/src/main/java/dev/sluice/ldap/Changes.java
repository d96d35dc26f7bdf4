package dev.sluice.ldap;

import dev.sluice.name.Fold;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Directory.Account;
import dev.sluice.policy.Directory.State;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What differs between two copies, for each person, in the groups that a policy names. */
public final class Changes {
  /** A loss is sharp if it is of more than a quarter, and this many besides. */
  private static final int ORDINARY_LOSS = 4;

  private final Directory before;
  private final Directory after;

  /** For each account before, the place of the same one after, or -1. */
  private final int[] successors;

  private final List<Change> changes = new ArrayList<>();
  private @Nullable String sharpLoss;

  /** One thing that happened to one person. */
  public static final class Change {
    public final String user;

    /** Goes after the name, such as "left cn=staff,dc=example,dc=com". */
    public final String what;

    Change(String user, String what) {
      this.user = user;
      this.what = what;
    }
  }

  /** A group that only one of the copies has is a change of policy, and is passed over. */
  public Changes(Copy old, Copy fresh, List<String> groups) {
    before = old.directory();
    after = fresh.directory();
    successors = new int[before.accounts().size()];
    compareAccounts();
    long memberships = 0;
    long lost = 0;
    for (String dn : groups) {
      if (before.indexOf(dn) >= 0 && after.indexOf(dn) >= 0) {
        BitSet members = before.everyoneIn(before.indexOf(dn));
        memberships += members.cardinality();
        lost += compareMembers(dn, members, after.everyoneIn(after.indexOf(dn)));
      }
    }
    weigh("the groups together", lost, memberships, "members");
  }

  public List<Change> all() {
    return Collections.unmodifiableList(changes);
  }

  /** Why the fresh copy looks more like a fault than like the truth; null if it does not. */
  public @Nullable String sharpLoss() {
    return sharpLoss;
  }

  private void compareAccounts() {
    Map<String, Integer> byName = new HashMap<>();
    for (int i = 0; i < after.accounts().size(); i++) {
      byName.putIfAbsent(Fold.of(after.accounts().get(i).name()), i);
    }
    long lost = 0;
    long barred = 0;
    long freed = 0;
    for (int i = 0; i < successors.length; i++) {
      Account was = before.accounts().get(i);
      successors[i] = byName.getOrDefault(Fold.of(was.name()), -1);
      if (successors[i] < 0) {
        changes.add(new Change(was.name(), "is gone from the directory"));
        lost++;
      } else {
        Account is = after.accounts().get(successors[i]);
        lost += compare(was, is) ? 1 : 0;
        barred += was.state() == State.DISABLED ? 1 : 0;
        freed += was.state() == State.DISABLED && is.state() == State.ENABLED ? 1 : 0;
      }
    }
    weigh("the directory", lost, successors.length, "people");
    // As when the reader loses the right to see the attribute that says so.
    weigh("the directory", freed, barred, "accounts marked as disabled");
  }

  /** True if less can be seen of the account than before. Disabling one can never grant. */
  private boolean compare(Account was, Account is) {
    if (was.state() != is.state()) {
      changes.add(new Change(is.name(), is.state().description()));
    }
    if (!Objects.equals(was.expires(), is.expires())) {
      changes.add(
          new Change(
              is.name(),
              is.expires() == null ? "no longer expires" : "expires at " + is.expires()));
    }
    if (!was.logins().equals(is.logins())) {
      changes.add(new Change(is.name(), "signs in as " + String.join(", ", is.logins())));
    }
    return is.logins().size() < was.logins().size()
        || (is.state() == State.UNREADABLE && was.state() != State.UNREADABLE);
  }

  /** Returns how many have left. */
  private int compareMembers(String dn, BitSet were, BitSet are) {
    BitSet joined = (BitSet) are.clone();
    int left = 0;
    for (int i = were.nextSetBit(0); i >= 0; i = were.nextSetBit(i + 1)) {
      if (successors[i] >= 0 && are.get(successors[i])) {
        joined.clear(successors[i]);
      } else {
        changes.add(new Change(before.accounts().get(i).name(), "left " + dn));
        left++;
      }
    }
    joined.stream()
        .forEach(i -> changes.add(new Change(after.accounts().get(i).name(), "joined " + dn)));
    weigh(dn, left, were.cardinality(), "members");
    return left;
  }

  private void weigh(String what, long lost, long of, String noun) {
    if (sharpLoss == null && 4 * (lost - ORDINARY_LOSS) > of) {
      sharpLoss = what + " would lose " + lost + " of " + of + " " + noun;
    }
  }
}
