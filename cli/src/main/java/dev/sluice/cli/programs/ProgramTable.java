package dev.sluice.cli.programs;

import dev.sluice.cli.access.Caveats;
import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.Subjects;
import dev.sluice.cli.console.Words;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.finder.ArgumentNames;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ListedProgram;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import dev.sluice.text.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One app's programs, each with who may run it. */
public final class ProgramTable {
  private static final int NAMES_SHOWN = 6;

  public final App app;

  /** Null if no node has an inventory of the app. */
  public final @Nullable AppPrograms known;

  public final List<Row> rows = new ArrayList<>();

  /** What a reader must know so as not to be misled, a sentence each. */
  public final List<String> notes = new ArrayList<>();

  /** One program. */
  public static final class Row {
    public final ListedProgram listed;

    /** People and roles, or one description of everyone. */
    private final List<String> who;

    /** Those whom such a description does not include. */
    private final List<String> except;

    private Row(ListedProgram listed, List<String> who, List<String> except) {
      this.listed = listed;
      this.who = who;
      this.except = except;
    }

    public String methods() {
      List<String> methods = listed.program.httpMethods();
      return methods.isEmpty() ? "any" : String.join(" ", methods);
    }

    public String kind() {
      return listed.program.kind() + (listed.program.isOpaque() ? " (opaque)" : "");
    }

    public String whoInShort() {
      return who(NAMES_SHOWN);
    }

    private Json toJson() {
      return new Json()
          .put("name", listed.name())
          .put("kind", listed.program.kind())
          .put("methods", listed.program.httpMethods())
          .put("opaque", listed.program.isOpaque())
          .put("aliases", listed.program.aliases())
          .put("runs", listed.runs)
          .put("last_run", listed.lastRun)
          .put("since", listed.since)
          .put("who", who)
          .put("except", except);
    }

    String who(int most) {
      return who.isEmpty()
          ? "nobody"
          : Words.some(who, most) + (except.isEmpty() ? "" : " but " + Words.some(except, most));
    }
  }

  private ProgramTable(
      Judge judge, Rulebook rulebook, Subjects subjects, @Nullable AppPrograms known) {
    this.app = judge.app();
    this.known = known;
    if (known == null) {
      return;
    }
    known.programs().forEach(listed -> rows.add(row(listed, judge, subjects)));
    String caveat = known.caveat();
    if (caveat != null) {
      notes.add(caveat);
    }
    notes.addAll(Caveats.of(judge, rulebook));
    if (app.observes()) {
      notes.add(known.app + " is in observe mode, so these rules stop nobody");
    }
    if (known.hasUnusedPage()) {
      notes.add(HandlerApps.VIEWS);
    }
    if (known.programs().stream().anyMatch(listed -> listed.program.isOpaque())) {
      notes.add(
          "an opaque program is a dispatcher that Sluice cannot see into: " + HandlerApps.OPAQUE);
    }
  }

  /** For each app of the policy that can have an inventory. */
  public static List<ProgramTable> of(Rulebook rulebook, ProgramCatalog catalog) {
    Subjects subjects = new Subjects(rulebook);
    return rulebook.judges().stream()
        .filter(judge -> judge.app().conventions().opensPrograms())
        .map(
            judge ->
                new ProgramTable(judge, rulebook, subjects, catalog.of(judge.app().contextPath())))
        .collect(Collectors.toList());
  }

  /** Such as "41 of 180 seen". */
  public String progress() {
    return known == null
        ? "no inventory yet"
        : Words.number(known.seen()) + " of " + Words.number(known.programs().size()) + " seen";
  }

  Json toJson() {
    return new Json()
        .put("app", app.contextPath())
        .put("mode", app.observes() ? "observe" : "enforce")
        .put("seen", known == null ? 0 : known.seen())
        .put("total", known == null ? 0 : known.programs().size())
        .put("complete", known != null && known.waiting.isEmpty())
        .put("waiting", known == null ? Collections.emptySet() : known.waiting)
        .put("notes", notes)
        .put("programs", rows, Row::toJson);
  }

  /** Drops the rows of programs that have run since then. */
  void keepUnusedSince(Instant time) {
    // A run's time is known only to the second.
    rows.removeIf(
        row -> row.listed.lastRun != null && row.listed.lastRun.plusSeconds(1).isAfter(time));
    long young = rows.stream().filter(row -> row.listed.since.isAfter(time)).count();
    if (young > 0) {
      notes.add(
          "for "
              + Words.number(young)
              + " of these, counting began after that time, so they may have run since");
    }
  }

  private static Row row(ListedProgram listed, Judge judge, Subjects subjects) {
    Predicate<Identity> may =
        who -> new Question(judge, who, listed.name(), Permission.READ).verdict().permits();
    if (ArgumentNames.isOpenProgram(judge.app().conventions(), listed.name())
        || may.test(Identity.ANONYMOUS)) {
      return new Row(listed, Collections.singletonList("(anyone)"), Collections.emptyList());
    }
    boolean everyone = may.test(subjects.stranger().identity);
    List<String> others =
        Stream.concat(subjects.roleHolders().stream(), subjects.users().stream())
            .filter(subject -> may.test(subject.identity) != everyone)
            .flatMap(subject -> subject.names.stream())
            .collect(Collectors.toList());
    return everyone
        ? new Row(listed, Collections.singletonList("(anyone signed in)"), others)
        : new Row(listed, others, Collections.emptyList());
  }
}
