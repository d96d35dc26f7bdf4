package dev.sluice.decision;

import static java.util.Objects.requireNonNull;

import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The entries for one permission at one place, with those of its templates. */
final class AccessEntries {
  static final AccessEntries NONE = new AccessEntries(new int[0], new Verdict[0]);

  private static final int FROM_TEMPLATE = 2;
  private static final int GRANTS = 1;

  /** An identity's id, shifted left to make room for the two flags above. */
  private final int[] codes;

  private final Verdict[] verdicts;

  private AccessEntries(int[] codes, Verdict[] verdicts) {
    this.codes = codes;
    this.verdicts = verdicts;
  }

  static AccessEntries compile(Place place, Permission permission, Memberships memberships) {
    List<AccessEntry> entries = new ArrayList<>();
    collect(place, null, permission, entries);
    place.templates().forEach(template -> collect(place, template, permission, entries));
    if (entries.isEmpty()) {
      return NONE;
    }
    int[] codes = new int[entries.size()];
    Verdict[] verdicts = new Verdict[entries.size()];
    for (int i = 0; i < codes.length; i++) {
      AccessEntry entry = entries.get(i);
      codes[i] =
          memberships.idOf(entry.principal()) << 2
              | (entry.template() == null ? 0 : FROM_TEMPLATE)
              | (entry.grants() ? GRANTS : 0);
      verdicts[i] = Verdict.of(entry);
    }
    return new AccessEntries(codes, verdicts);
  }

  private static void collect(
      Place place, @Nullable Place template, Permission permission, List<AccessEntry> into) {
    Rule rule = (template == null ? place : template).rule(permission);
    rule.deny().forEach(who -> into.add(new AccessEntry(place, template, permission, who, false)));
    rule.grant().forEach(who -> into.add(new AccessEntry(place, template, permission, who, true)));
  }

  /** Nearest identity, then explicit over template, then deny. Null if no entry is the user's. */
  @Nullable Verdict verdictFor(Memberships memberships, Member user, Predicate<String> holds) {
    int best = Memberships.NONE << 2;
    int winner = -1;
    for (int i = 0; i < codes.length; i++) {
      int order = memberships.rank(user, holds, codes[i] >> 2) << 2 | (codes[i] & 3);
      if (order < best) {
        best = order;
        winner = i;
      }
    }
    return winner < 0 ? null : verdicts[winner];
  }

  /** The entries for any of the user's identities. */
  List<AccessEntry> applyingTo(Memberships memberships, Member user, Predicate<String> holds) {
    List<AccessEntry> applying = new ArrayList<>();
    for (int i = 0; i < codes.length; i++) {
      if (memberships.rank(user, holds, codes[i] >> 2) != Memberships.NONE) {
        applying.add(requireNonNull(verdicts[i].entry()));
      }
    }
    return applying;
  }
}
