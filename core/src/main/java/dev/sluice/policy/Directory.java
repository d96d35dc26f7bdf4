package dev.sluice.policy;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A copy of what a directory says of its people, and of the groups that a policy names with those
 * that they nest. Only direct memberships are kept, since the rules rank by distance. Immutable.
 */
public final class Directory {
  public static final Directory EMPTY =
      new Directory(Collections.emptyList(), Collections.emptyList(), dn -> dn);

  private final List<Account> accounts;
  private final List<Group> groups;
  private final UnaryOperator<String> key;
  private final Map<String, Integer> groupsByKey = new HashMap<>();

  /** The key is the same for all spellings of one distinguished name. */
  public Directory(List<Account> accounts, List<Group> groups, UnaryOperator<String> key) {
    this.key = key;
    this.accounts = Frozen.list(accounts);
    this.groups = Frozen.list(groups);
    for (int i = 0; i < groups.size(); i++) {
      groupsByKey.put(key.apply(groups.get(i).dn), i);
    }
  }

  public List<Account> accounts() {
    return accounts;
  }

  public List<Group> groups() {
    return groups;
  }

  /** The group's place in {@link #groups}, or -1. */
  public int indexOf(String groupDn) {
    return groupsByKey.getOrDefault(key.apply(groupDn), -1);
  }

  /** The accounts in a group, directly or through nesting, by their places in {@link #accounts}. */
  public BitSet everyoneIn(int group) {
    BitSet everyone = new BitSet();
    BitSet seen = new BitSet();
    Deque<Integer> waiting = new ArrayDeque<>(Collections.singleton(group));
    while (!waiting.isEmpty()) {
      int next = waiting.remove();
      if (!seen.get(next)) {
        seen.set(next);
        groups.get(next).accounts().forEach(everyone::set);
        groups.get(next).groups().forEach(waiting::add);
      }
    }
    return everyone;
  }

  /** Whether an account may be used. Any state but the first refuses it outright. */
  public enum State {
    ENABLED("is enabled"),
    DISABLED("is disabled"),
    AMBIGUOUS("shares a login with another entry"),
    UNREADABLE("has a state that Sluice may not read");

    private final String description;

    State(String description) {
      this.description = description;
    }

    /** Goes after the account's name. */
    public String description() {
      return description;
    }
  }

  /** A person's entry. */
  public static final class Account {
    private final String[] logins;
    private final State state;
    private final @Nullable Instant expires;

    /** The first login is the person's name. */
    public Account(List<String> logins, State state, @Nullable Instant expires) {
      this.logins = logins.toArray(new String[0]);
      this.state = state;
      this.expires = expires;
    }

    public String name() {
      return logins[0];
    }

    public List<String> logins() {
      return Collections.unmodifiableList(Arrays.asList(logins));
    }

    public State state() {
      return state;
    }

    /** The first moment at which the account may not be used. */
    public @Nullable Instant expires() {
      return expires;
    }

    /** Why the account is refused at that time, such as "is disabled"; null if it is not. */
    public @Nullable String refusalAt(Instant time) {
      if (state != State.ENABLED) {
        return state.description;
      }
      return expires == null || time.isBefore(expires) ? null : "expired at " + expires;
    }
  }

  /** A group, with its direct members by their places in the directory's two lists. */
  public static final class Group {
    private final String dn;
    private final int[] accounts;
    private final int[] groups;

    public Group(String dn, IntStream accounts, IntStream groups) {
      this.dn = dn;
      this.accounts = accounts.sorted().distinct().toArray();
      this.groups = groups.sorted().distinct().toArray();
    }

    public String dn() {
      return dn;
    }

    public IntStream accounts() {
      return Arrays.stream(accounts);
    }

    public IntStream groups() {
      return Arrays.stream(groups);
    }
  }
}
