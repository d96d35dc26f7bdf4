package dev.sluice.cli.review;

import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.name.Aliases;
import dev.sluice.policy.Place;
import dev.sluice.policy.Rules;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Finds listed folders that an application may take for other listed ones. */
final class AliasWarnings {
  private AliasWarnings() {}

  static void find(Rules rules, Consumer<Warning> warnings) {
    Map<String, Integer> lines = new LinkedHashMap<>();
    for (Place place : rules.folders().all()) {
      for (String path = place.name(); path.length() > 1; path = RuleBoundaries.parentOf(path)) {
        lines.putIfAbsent(path, place.line());
      }
    }
    lines.forEach(
        (path, line) -> {
          int segment = path.lastIndexOf('/') + 1;
          if (Aliases.mayExist(path, segment, path.length())) {
            Aliases.of(path.substring(segment)).stream()
                .map(alias -> path.substring(0, segment) + alias)
                .filter(other -> !other.equals(path) && lines.containsKey(other))
                .forEach(other -> warnings.accept(warning(line, path, other)));
          }
        });
  }

  private static Warning warning(int line, String path, String other) {
    return new Warning(
        Warning.Kind.ALIAS,
        line,
        "a request dispatcher reads "
            + path
            + " as "
            + other
            + ", whose rules that would get round; rename one, unless the application tells them apart");
  }
}
