package dev.sluice.cli.access;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.Fold;
import dev.sluice.policy.Principal;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** One spelling for each identity, so that those in rules can be compared with a user's own. */
public final class PrincipalKeys {
  private PrincipalKeys() {}

  public static String keyOf(Principal principal, Rulebook rulebook) {
    return Fold.of(
        principal.isUser()
            ? Principal.USER_PREFIX + rulebook.personOf(principal.name())
            : principal.name());
  }

  public static Set<String> keysOf(Identity who, Rulebook rulebook) {
    return rulebook.identitiesOf(who).stream()
        .flatMap(List::stream)
        .map(Fold::of)
        .collect(Collectors.toSet());
  }
}
