package dev.sluice.decision;

import static java.util.Objects.requireNonNull;

import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Principal;
import dev.sluice.policy.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The entries for one permission at one place, with those of its templates. */
final class AccessEntries {
  static final AccessEntries NONE = new AccessEntries(new int[0], new Verdict[0], null);

  private static final int FROM_TEMPLATE = 2;
  private static final int GRANTS = 1;

  /** An identity's id, shifted left to make room for the two flags above. */
  private final int[] codes;

  private final Verdict[] verdicts;

  /** With {@code only}, the refusal of whoever has no entry here. */
  private final @Nullable Verdict others;

  private AccessEntries(int[] codes, Verdict[] verdicts, @Nullable Verdict others) {
    this.others = others;
    this.codes = codes;
    this.verdicts = verdicts;
  }

  static AccessEntries compile(Place place, Permission permission, Memberships memberships) {
    List<AccessEntry> entries = new ArrayList<>();
    collect(place, null, permission, entries);
    place.templates().forEach(template -> collect(place, template, permission, entries));
    Verdict others = othersAt(place, permission);
    if (entries.isEmpty() && others == null) {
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
    return new AccessEntries(codes, verdicts, others);
  }

  private static @Nullable Verdict othersAt(Place place, Permission permission) {
    List<Place> sources = new ArrayList<>(place.templates());
    sources.add(0, place);
    for (Place source : sources) {
      Principal others = source.rule(permission).others();
      if (others != null) {
        return Verdict.of(
            new AccessEntry(place, source == place ? null : source, permission, others, false));
      }
    }
    return null;
  }

  private static void collect(
      Place place, @Nullable Place template, Permission permission, List<AccessEntry> into) {
    Rule rule = (template == null ? place : template).rule(permission);
    rule.deny().forEach(who -> into.add(new AccessEntry(place, template, permission, who, false)));
    // A place's own "only" means what it says, whatever its templates grant.
    if (template == null || !place.rule(permission).isExclusive()) {
      rule.grant()
          .forEach(who -> into.add(new AccessEntry(place, template, permission, who, true)));
    }
  }

  /**
   * Nearest identity, then explicit over template, then deny. Null if the folder above is to
   * decide.
   */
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
    return winner < 0 ? others : verdicts[winner];
  }

  /** The entries for any of the user's identities. */
  List<AccessEntry> applyingTo(Memberships memberships, Member user, Predicate<String> holds) {
    List<AccessEntry> applying = new ArrayList<>();
    for (int i = 0; i < codes.length; i++) {
      if (memberships.rank(user, holds, codes[i] >> 2) != Memberships.NONE) {
        applying.add(requireNonNull(verdicts[i].entry()));
      }
    }
    if (applying.isEmpty() && others != null) {
      applying.add(requireNonNull(others.entry()));
    }
    return applying;
  }
}
