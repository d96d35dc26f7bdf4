package dev.sluice.cli.review;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.Subject;
import dev.sluice.cli.access.Subjects;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ListedProgram;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Rules;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds apps whose login Sluice seems not to see. All their callers look anonymous, so whatever an
 * administrator ran has been opened to everyone.
 */
public final class UnseenLogins {
  private UnseenLogins() {}

  public static List<Warning> in(Rules rules, ProgramCatalog catalog) {
    List<Warning> warnings = new ArrayList<>();
    for (App app : rules.apps()) {
      AppPrograms known = catalog.of(app.contextPath());
      if (known != null
          && HandlerApps.mayMissLogin(app)
          && ranOnlyWhatIsOpen(known, app)
          && !grantsAny(rules, known)) {
        warnings.add(
            new Warning(
                Warning.Kind.NO_SIGN_IN,
                app.line(),
                "all that has run in "
                    + known.app
                    + " is open to anyone, and no rule grants the rest; "
                    + HandlerApps.UNSEEN_LOGIN));
      }
    }
    return warnings;
  }

  private static boolean ranOnlyWhatIsOpen(AppPrograms known, App app) {
    return known.seen() > 0
        && known.programs().stream()
            .allMatch(each -> each.runs == 0 || HandlerApps.isOpen(each.name(), app));
  }

  private static boolean grantsAny(Rules rules, AppPrograms known) {
    Rulebook rulebook = new Rulebook(PlaceholderMembers.in(rules));
    Judge judge = requireNonNull(rulebook.judge(known.app));
    List<Subject> subjects = new Subjects(rulebook).all();
    return known.programs().stream()
        .map(ListedProgram::name)
        .filter(name -> !HandlerApps.isOpen(name, judge.app()))
        .flatMap(
            name ->
                subjects.stream()
                    .map(
                        subject ->
                            new Question(judge, subject.identity, name, Permission.READ).verdict()))
        .anyMatch(verdict -> verdict.permits() && verdict.entry() != null);
  }
}
