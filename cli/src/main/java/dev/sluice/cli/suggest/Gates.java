package dev.sluice.cli.suggest;

import static java.util.stream.Collectors.toList;

import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.framework.Frameworks;
import dev.sluice.handler.HandlerFramework;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ListedProgram;
import dev.sluice.inventory.ProgramCatalog;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Attempts at an action that chooses its method late. Its gate is no program and needs no grant: it
 * lets in whoever may run one of the methods.
 */
final class Gates {
  private final ProgramCatalog catalog;
  private final Map<Need, List<String>> methodsByNeed = new LinkedHashMap<>();

  Gates(ProgramCatalog catalog) {
    this.catalog = catalog;
  }

  /** Keeps the need for later if it is for a gate, and says whether it is. */
  boolean take(Need need) {
    List<String> methods = methodsBehind(need.name(), need.app().contextPath());
    if (!methods.isEmpty()) {
      methodsByNeed.put(need, methods);
    }
    return !methods.isEmpty();
  }

  /** Lists those whom the draft would still stop at a gate. */
  void reportShut(Rulebook draft, Ungranted ungranted) {
    methodsByNeed.forEach(
        (need, methods) -> {
          Judge judge = Objects.requireNonNull(draft.judge(need.app().contextPath()));
          if (methods.stream().noneMatch(method -> admits(judge, need.question, method))) {
            ungranted.add(
                Ungranted.Kind.NEEDS_MORE, need, "they may run none of this action's methods");
          }
        });
  }

  private static boolean admits(Judge judge, Question asked, String method) {
    return judge.app().conventions().isOpen(method)
        ? judge.networks().refusal(asked.who, method) == null
        : new Question(judge, asked.who, method, asked.permission).verdict().permits();
  }

  private List<String> methodsBehind(String name, String app) {
    AppPrograms known = catalog.of(app);
    List<String> kinds =
        Frameworks.WITH_HANDLERS.stream()
            .filter(
                each ->
                    each.methodThatChooses() != null
                        && name.endsWith("/" + each.methodThatChooses() + "()"))
            .map(HandlerFramework::title)
            .collect(toList());
    if (known == null || known.lists(name) || kinds.isEmpty()) {
      return new ArrayList<>();
    }
    String route = RuleBoundaries.parentOf(name);
    List<String> methods = new ArrayList<>();
    for (ListedProgram listed : known.programs()) {
      if (kinds.contains(listed.program.kind())
          && RuleBoundaries.parentOf(listed.name()).equals(route)) {
        methods.add(listed.name());
      }
    }
    return methods;
  }
}
