package dev.sluice.cli.suggest;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.Subject;
import dev.sluice.cli.access.Subjects;
import dev.sluice.cli.console.Words;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ListedProgram;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What a reviewer must know of the apps whose programs are granted one by one. */
final class ProgramNotes {
  /** A sentence each. */
  final List<String> notes = new ArrayList<>();

  /** Those of the notes that must not wait for someone to read the comments. */
  final List<String> warnings = new ArrayList<>();

  /** By app, the programs that nobody was seen to use. */
  final Map<String, List<String>> unused = new TreeMap<>();

  /** By app, the names that were asked for. */
  private final Map<String, Set<String>> asked = new HashMap<>();

  private final Rulebook rulebook;

  ProgramNotes(
      Rulebook rulebook, ProgramCatalog catalog, List<Question> observed, List<Grant> grants) {
    this.rulebook = rulebook;
    observed.forEach(question -> askedOf(question.judge.app()).add(question.name));
    List<App> apps = new ArrayList<>(rulebook.rules().apps());
    apps.removeIf(app -> !app.conventions().opensPrograms());
    for (App app : apps) {
      AppPrograms known = catalog.of(app.contextPath());
      if (known != null) {
        describe(app, known);
        noteShared(app, known, grants);
      } else if (!askedOf(app).isEmpty() && app.conventions().judgesHandlers()) {
        notes.add(
            "There is no inventory of "
                + app.contextPath()
                + ", so a name may be granted that is no program.");
      }
    }
  }

  /**
   * Where programs are opened and no caller was seen to sign in, an administrator's may be among
   * them.
   */
  void warnOfUnseenLogins(Set<String> appsWithOpenings, List<Question> observed) {
    Set<String> doubtful = new TreeSet<>(appsWithOpenings);
    for (Question question : observed) {
      if (!question.who.isAnonymous() || !HandlerApps.mayMissLogin(question.judge.app())) {
        doubtful.remove(question.judge.app().contextPath());
      }
    }
    for (String app : doubtful) {
      String warning =
          "nobody was seen to sign in to "
              + app
              + ", so all that ran there is opened to anyone; "
              + HandlerApps.UNSEEN_LOGIN;
      warnings.add(warning);
      notes.add("WARNING: " + warning + ".");
    }
  }

  private void describe(App app, AppPrograms known) {
    if (known.caveat() != null) {
      notes.add("Note that " + known.caveat() + ".");
    }
    if (known.hasUnusedPage()) {
      notes.add("In " + known.app + ", " + HandlerApps.VIEWS + ".");
    }
    List<Subject> everyone = new Subjects(rulebook).all();
    Set<String> ranUnseen = new TreeSet<>();
    for (ListedProgram listed : known.programs()) {
      String name = listed.name();
      if (listed.program.isOpaque()) {
        notes.add(
            name
                + " in "
                + known.app
                + " is a dispatcher that Sluice cannot see into: "
                + HandlerApps.OPAQUE
                + ".");
      }
      // A permitted run may leave no record, so one that ran is listed only if it is not granted.
      if (!askedOf(app).contains(name)
          && !app.conventions().isOpen(name)
          && (listed.runs == 0 || !isGranted(name, app, everyone))) {
        unused.computeIfAbsent(known.app, path -> new ArrayList<>()).add(name);
        if (listed.runs > 0) {
          ranUnseen.add(name);
        }
      }
    }
    if (!ranUnseen.isEmpty()) {
      notes.add(
          "These have run in "
              + known.app
              + ", but not in the records that were read, so they count as not used: "
              + Words.some(ranUnseen, 10)
              + ".");
    }
  }

  /** The unrestricted do not count, since they need no entry. */
  private boolean isGranted(String name, App app, List<Subject> everyone) {
    Judge judge = rulebook.judge(app.contextPath());
    return judge != null
        && everyone.stream()
            .map(subject -> new Question(judge, subject.identity, name, Permission.READ).verdict())
            .anyMatch(
                verdict -> verdict.permits() && (verdict.entry() != null || !app.authorizes()));
  }

  /** Folders belong to the policy, and not to one app. */
  private void noteShared(App app, AppPrograms known, List<Grant> grants) {
    Set<String> shared = new TreeSet<>();
    for (Grant grant : grants) {
      if (known.lists(grant.folder)
          && grant.needs.stream().anyMatch(need -> !need.app().contextPath().equals(known.app))) {
        shared.add(grant.folder);
      }
    }
    if (!shared.isEmpty()) {
      notes.add(
          "Grants for another app also hold in "
              + app.contextPath()
              + ", which has programs of the same names: "
              + Words.some(shared, 10)
              + ". An app's own read keeps people out of it.");
    }
  }

  private Set<String> askedOf(App app) {
    return asked.computeIfAbsent(app.contextPath(), path -> new HashSet<>());
  }
}
