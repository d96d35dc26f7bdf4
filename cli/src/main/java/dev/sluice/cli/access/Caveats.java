package dev.sluice.cli.access;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.toList;

import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.App;
import dev.sluice.policy.IdentitySource;
import dev.sluice.policy.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a list of who may run what does not show by itself, a sentence each. */
public final class Caveats {
  private Caveats() {}

  /** Says who decides on the app's roles, unless it is the container or the application. */
  public static List<String> ofRoles(App app, Rules rules) {
    IdentitySource identity = app.identity();
    if (rules.people().roles().isEmpty() || !app.authorizes()) {
      return emptyList();
    }
    if (!identity.suppliesRoles()) {
      return singletonList(noRolesIn(app));
    }
    return identity.groups() == null
        ? emptyList()
        : singletonList(
            "the sign-on proxy decides who holds each role in "
                + app.contextPath()
                + ", by "
                + (identity.token() == null ? "the header " : "the token's claim ")
                + identity.groups());
  }

  public static String noRolesIn(App app) {
    return "the identity of "
        + app.contextPath()
        + " supplies no roles, so no rule on one matches there";
  }

  /** For each {@code from} that binds one of the names. */
  public static List<String> ofNetworks(Judge judge, Stream<String> names) {
    if (judge.networks().isEmpty()) {
      return emptyList();
    }
    return names
        .flatMap(name -> judge.networks().of(name).stream())
        .map(rule -> rule.place() + " is only for callers from " + rule.networks())
        .distinct()
        .collect(toList());
  }

  /** Both kinds, for all of an app. */
  public static List<String> of(Judge judge, Rulebook rulebook) {
    List<String> all = new ArrayList<>(ofRoles(judge.app(), rulebook.rules()));
    if (!judge.networks().isEmpty()) {
      all.addAll(ofNetworks(judge, RuleBoundaries.of(rulebook, judge.app()).stream()));
    }
    return all;
  }
}
