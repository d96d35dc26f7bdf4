package dev.sluice.cli.review;

import dev.sluice.cli.access.PrincipalKeys;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.Fold;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Principal;
import dev.sluice.policy.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * All that a policy says which bears on a name in one app. Where two policies have equal rules
 * here, and rank a user's identities alike, they give the same answer, so they need not be asked.
 */
final class ApplicableRules {
  private final Rulebook rulebook;
  private final List<Object> everywhere;
  private final Map<String, List<Object>> byFoldedName = new HashMap<>();

  ApplicableRules(Rulebook rulebook, App app) {
    this.rulebook = rulebook;
    Rules rules = rulebook.rules();
    Place access = app.access();
    everywhere =
        Arrays.asList(
            app.roots(),
            app.authorizes(),
            app.requiresParents(),
            app.ignoresCase(),
            access == null ? "" : contentOf(access),
            contentOf(rules.folders().fallback()),
            keysOf(rules.people().unrestricted()));
    for (Place place : rules.folders().all()) {
      byFoldedName
          .computeIfAbsent(Fold.of(place.name()), n -> new ArrayList<>())
          .add(contentOf(place));
    }
  }

  List<Object> of(String name) {
    List<Object> rules = new ArrayList<>(everywhere);
    for (String folder : RuleBoundaries.upwardsFrom(Fold.of(name))) {
      rules.add(byFoldedName.getOrDefault(folder, Collections.emptyList()));
    }
    return rules;
  }

  private List<Object> contentOf(Place place) {
    List<Object> content = new ArrayList<>();
    content.add(place.name());
    for (Permission permission : Permission.values()) {
      content.add(keysOf(place.rule(permission).grant()));
      content.add(keysOf(place.rule(permission).deny()));
      content.add(place.rule(permission).isExclusive());
    }
    place.templates().forEach(template -> content.add(contentOf(template)));
    return content;
  }

  private Set<String> keysOf(List<Principal> principals) {
    return principals.stream()
        .map(who -> PrincipalKeys.keyOf(who, rulebook))
        .collect(Collectors.toSet());
  }
}
