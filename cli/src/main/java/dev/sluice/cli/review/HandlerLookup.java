package dev.sluice.cli.review;

import static java.util.Collections.singletonList;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.Terminal;
import dev.sluice.config.NodeSettings;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import dev.sluice.text.Json;
import dev.sluice.yaml.Problem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the inventory adds to an answer: a handler's own name, and the rules that miss it. */
final class HandlerLookup {
  private final Policy policy;
  private final ProgramCatalog catalog;
  private final List<Warning> warnings = new ArrayList<>();

  HandlerLookup(Policy policy, PrintWriter err) {
    this.policy = policy;
    this.catalog =
        HandlerApps.inventoryIfReadable(policy, NodeSettings.of(policy).audit().directory(), err);
  }

  /** The name that the app judges, where that is one of a handler's other routes. */
  String nameOf(String program, App app) {
    AppPrograms known = catalog.of(app.contextPath());
    return known == null ? program : known.nameOf(program);
  }

  /** Folders belong to the whole policy, but an app's answer need not show the others' handlers. */
  boolean isOnlyInOthers(String name, @Nullable App app) {
    AppPrograms own = app == null ? null : catalog.of(app.contextPath());
    return app != null
        && own != null
        && own.caveat() == null
        && HandlerApps.areAllOf(app)
        && !HandlerWarnings.holds(name, own, app)
        && catalog.apps().stream().anyMatch(other -> HandlerWarnings.holds(name, other, app));
  }

  /** What the rules alone do not say of a name in that app. Null if there is nothing. */
  @Nullable String caveatOn(String name, App app) {
    if (HandlerApps.isOpen(name, app)) {
      return name + " is under open, so it needs no login and no rule applies to it";
    }
    return Names.flaw(name, FoundIn.PARAMETER) == null
        ? HandlerWarnings.whyUnknown(name, singletonList(app), policy, catalog)
        : null;
  }

  /** A rule that misses its handler would make an answer mislead. */
  void warnOf(Predicate<String> ofInterest) {
    warnings.addAll(HandlerWarnings.about(policy, catalog, ofInterest));
  }

  /** The questions as the apps would judge them. Notes the rules that miss their programs. */
  List<Question> resolve(List<Question> asked, Terminal err) {
    Set<String> names = new HashSet<>();
    List<Question> resolved = new ArrayList<>();
    for (Question question : asked) {
      App app = question.judge.app();
      String name = nameOf(question.name, app);
      names.add(question.name);
      String caveat = caveatOn(name, app);
      if (caveat != null) {
        err.remark(caveat);
      }
      if (name.equals(question.name)) {
        resolved.add(question);
      } else {
        err.remark("in " + app.contextPath() + ", " + question.name + " leads to " + name);
        resolved.add(new Question(question.judge, question.who, name, question.permission));
      }
    }
    warnOf(place -> names.stream().anyMatch(name -> Names.isWithin(name, place, true)));
    return resolved;
  }

  void print(Terminal out) {
    warnings.forEach(
        each -> out.println(new Problem(policy.source(), each.line, "warning: " + each.message)));
  }

  Json toJson() {
    return new Json().put("warnings", warnings, each -> each.toJson(policy.source()));
  }
}
