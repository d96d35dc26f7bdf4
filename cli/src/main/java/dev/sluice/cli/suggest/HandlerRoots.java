package dev.sluice.cli.suggest;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.App;
import dev.sluice.policy.Rules;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Makes a root of each handler in use, in an app that has roots for the names that callers supply.
 * Traffic cannot show that such a name is legitimate, but the inventory shows that a handler is.
 */
final class HandlerRoots {
  private HandlerRoots() {}

  static String addTo(
      String text, Rules rules, Stream<PastRequest> requests, ProgramCatalog catalog) {
    PolicyEditor editor = new PolicyEditor(text);
    Map<String, Set<String>> missing = new TreeMap<>();
    requests.forEach(
        request -> {
          App app = rules.app(request.app);
          AppPrograms known = catalog.of(request.app);
          if (app != null
              && known != null
              && HandlerApps.areSomeOf(app)
              && !editor.isShared("apps", request.app, "roots")) {
            request.programs.stream()
                .filter(name -> known.lists(name) && known.beneath(name).isEmpty())
                .filter(
                    name ->
                        Suggestion.isSpellable(name) && !RuleBoundaries.isWithinRoots(name, app))
                .forEach(
                    name ->
                        missing.computeIfAbsent(request.app, path -> new TreeSet<>()).add(name));
          }
        });
    Addition addition = new Addition();
    missing.forEach(
        (app, names) -> {
          Addition roots = addition.at("apps").at(app).at("roots");
          roots.remarks.add("its own servlets and pages that were in use are roots too");
          roots.items.addAll(names);
        });
    return editor.with(addition);
  }
}
