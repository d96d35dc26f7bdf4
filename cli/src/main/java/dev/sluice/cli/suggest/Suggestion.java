package dev.sluice.cli.suggest;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.console.YamlScalar;
import dev.sluice.config.PolicyReader;
import dev.sluice.decision.AccessEntry;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.event.Outcome;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Rules;
import dev.sluice.text.Escapes;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.nio.file.Paths;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A policy's text with the grants that observed traffic needs. The result is read back and judged,
 * so a grant stays in it only if it works and takes nothing from a request that was seen.
 */
final class Suggestion {
  /** The longest key that YAML takes on the line of its value, with room for quotes. */
  private static final int LONGEST_KEY = 1000;

  final Ungranted ungranted = new Ungranted();
  List<Grant> grants = Collections.emptyList();

  /** By app, the views that it is to list under {@code open}. */
  final Map<String, Set<String>> views = new TreeMap<>();

  /** By app, the programs that it is to list there. */
  final Map<String, Set<String>> opened = new TreeMap<>();

  final ProgramNotes programs;
  String text;
  long observed;

  private final Rulebook current;

  /** As the rules stood before any {@code until} had passed. */
  private final Rulebook unended;

  private final PolicyEditor editor;
  private final Denies denies;
  private final Gates gates;
  private final Progress progress;
  private final ProgramCatalog catalog;

  /** The apps that have entry points under {@code agent}. */
  private final Set<String> hooked;

  private final RoleChoice roles;
  private final Descendants descendants;
  private final List<Need> anonymous = new ArrayList<>();
  private final List<Question> questions = new ArrayList<>();
  private final List<Need> needs = new ArrayList<>();

  Suggestion(
      String text,
      Policy policy,
      Map<PastRequest, Long> requests,
      boolean withRefused,
      ProgramCatalog catalog,
      Progress progress)
      throws InvalidFile {
    this.progress = progress;
    this.catalog = catalog;
    this.gates = new Gates(catalog);
    this.text =
        HandlerRoots.addTo(
            text,
            policy.rules(),
            requests.keySet().stream().filter(request -> isWanted(request, withRefused)),
            catalog);
    Rules rules = this.text.equals(text) ? policy.rules() : drafted(policy);
    current = new Rulebook(rules);
    unended = rules.people().endings().isEmpty() ? current : new Rulebook(rules.at(Instant.EPOCH));
    editor = new PolicyEditor(this.text);
    denies = new Denies(current);
    hooked = policy.agent().entrypoints().stream().map(Entrypoint::app).collect(Collectors.toSet());
    requests.forEach((request, count) -> consider(request, count, withRefused));
    Targets targets = new Targets(rules, questions, catalog);
    Grantees grantees = new Grantees(current, denies, questions);
    roles = new RoleChoice(current, denies, grantees, questions);
    descendants = new Descendants(denies, editor, questions, catalog);
    openToAnyone();
    Map<Need, String> placed = new LinkedHashMap<>();
    needs.forEach(need -> placed.put(need, targets.of(need)));
    withdraw(placed, this::obstacleToWriting);
    BiFunction<Need, String, @Nullable String> objection;
    Rulebook proposed;
    do {
      draft(placed, grantees);
      proposed = new Rulebook(drafted(policy));
      objection = objectionBy(proposed);
    } while (withdraw(placed, objection));
    gates.reportShut(proposed, ungranted);
    programs = new ProgramNotes(current, catalog, questions, grants);
    programs.notes.addAll(roles.doubts());
    programs.warnOfUnseenLogins(opened.keySet(), questions);
  }

  Json toJson() {
    Map<String, Set<String>> open = new TreeMap<>();
    Stream.of(views, opened)
        .flatMap(byApp -> byApp.entrySet().stream())
        .forEach(
            app ->
                open.computeIfAbsent(app.getKey(), path -> new TreeSet<>()).addAll(app.getValue()));
    return new Json()
        .put("observed", observed)
        .put("grants", grants, Grant::toJson)
        .put("notes", programs.notes)
        .put(
            "unused",
            programs.unused.keySet(),
            app -> new Json().put("app", app).put("programs", programs.unused.get(app)))
        .put("open", open.keySet(), app -> new Json().put("app", app).put("paths", open.get(app)))
        .put("unsettled", ungranted.groups(), Ungranted.Group::toJson);
  }

  private Rules drafted(Policy original) throws InvalidFile {
    return PolicyReader.read(text, Paths.get(original.source())).rules().under(original.rules());
  }

  private static boolean isWanted(PastRequest request, boolean withRefused) {
    return request.outcome.equals(Outcome.WOULD_REFUSE.label())
        || (withRefused && request.outcome.equals(Outcome.REFUSED.label()));
  }

  private void consider(PastRequest request, long count, boolean withRefused) {
    Judge judge = current.judge(request.app);
    boolean wanted = isWanted(request, withRefused);
    if (judge == null) {
      return;
    }
    observed += wanted ? count : 0;
    if (!request.isDecidedByRules()) {
      if (wanted) {
        ungranted.add(request, count);
      }
      return;
    }
    String view =
        wanted && !editor.isShared("apps", request.app, "open")
            ? request.hiddenView(judge.app())
            : null;
    if (view != null) {
      views.computeIfAbsent(request.app, app -> new TreeSet<>()).add(view);
    }
    for (Question question : request.questionsFor(judge)) {
      progress.step();
      if (question.name.equals(view)) {
        continue;
      }
      if (question.name.startsWith("/")) {
        questions.add(question);
      }
      if (wanted && !question.verdict().permits()) {
        sort(new Need(request, question, count, current, catalog));
      }
    }
  }

  private void sort(Need need) {
    Verdict verdict = need.question.verdict();
    if (verdict.reason() != Reason.NETWORK_DENIED && gates.take(need)) {
      return;
    }
    if (!need.name().startsWith("/")) {
      ungranted.add(Ungranted.Kind.NO_BASE, need, "");
    } else if (verdict.reason() == Reason.OUTSIDE_ROOTS) {
      ungranted.add(Ungranted.Kind.OUTSIDE_ROOTS, need, "");
    } else if (verdict.reason() == Reason.NETWORK_DENIED) {
      ungranted.add(Ungranted.Kind.NETWORK, need, verdict.rule());
    } else if (isUnlisted(need)) {
      ungranted.add(Ungranted.Kind.UNLISTED, need, "");
    } else if (verdict.reason() == Reason.NOT_AUTHENTICATED
        && need.app().conventions().judgesHandlers()
        && need.isForProgram()) {
      anonymous.add(need);
    } else if (verdict.reason() == Reason.NOT_AUTHENTICATED) {
      ungranted.add(Ungranted.Kind.ANONYMOUS, need, "");
    } else if (verdict.reason() == Reason.ACCOUNT_DISABLED) {
      ungranted.add(Ungranted.Kind.DISABLED, need, verdict.rule());
    } else if (unended != current && verdictOf(unended, need.question).permits()) {
      ungranted.add(Ungranted.Kind.DENIED, need, "a membership's \"until\" has passed");
    } else if (verdict.reason() != Reason.FOLDER_DENIED) {
      ungranted.add(Ungranted.Kind.UNREADABLE, need, verdict.rule());
    } else {
      AccessEntry entry = verdict.entry();
      String deny =
          entry != null && Denies.isDeliberate(entry)
              ? verdict.rule()
              : denies.binding(need.identity(), need.name(), need.question.permission);
      if (deny == null) {
        needs.add(need);
      } else {
        ungranted.add(Ungranted.Kind.DENIED, need, deny);
      }
    }
  }

  /** A caller can ask for a page that does not exist, and a grant would wait for it. */
  private boolean isUnlisted(Need need) {
    AppPrograms known = catalog.of(need.app().contextPath());
    boolean declared =
        HandlerApps.areAllOf(need.app()) && !hooked.contains(need.app().contextPath());
    return known != null
        && need.app().conventions().judgesHandlers()
        && (declared || HandlerApps.looksLikeOne(need.name()))
        && !known.lists(need.name());
  }

  private void openToAnyone() {
    Openings openings = new Openings(denies, roles, questions, needs, catalog);
    anonymous.sort(Comparator.comparing(openings::isLocator));
    for (Need need : anonymous) {
      String name = need.name();
      String app = need.app().contextPath();
      boolean alone =
          isSpellable(name)
              && !name.equals("/")
              && descendants.areAbsent(name)
              && !editor.isShared("apps", app, "open");
      Set<String> beside = opened.getOrDefault(app, Collections.emptySet());
      String why = alone ? openings.objection(need, beside) : "it cannot be opened by itself";
      if (why == null) {
        opened.computeIfAbsent(app, path -> new TreeSet<>()).add(name);
      } else {
        ungranted.add(Ungranted.Kind.ANONYMOUS, need, why);
      }
    }
    needs.removeIf(
        need ->
            opened
                .getOrDefault(need.app().contextPath(), Collections.emptySet())
                .contains(need.name()));
  }

  static boolean isSpellable(String name) {
    return !name.matches(".*/\\*\\*?") && YamlScalar.of(name).length() <= LONGEST_KEY;
  }

  private @Nullable String obstacleToWriting(Need need, String target) {
    if (target.equals("/")) {
      return "a grant on / would cover everything; list / under the app's open";
    }
    boolean plainUser =
        Escapes.terminal(need.person).equals(need.person) && need.person.matches("(?U)\\S(.*\\S)?");
    if (!plainUser || !isSpellable(target)) {
      return "a policy cannot spell this user or name";
    }
    if (denies.isExclusive(target, need.question.permission)) {
      return "its rule is an \"only\"";
    }
    return editor.isShared("folders", target, need.question.permission.label(), "grant")
        ? "its rule is shared through a YAML anchor"
        : need.isForProgram() ? descendants.obstacle(target) : null;
  }

  private void draft(Map<Need, String> placed, Grantees grantees) {
    grants = new ArrayList<>();
    for (Permission permission : Permission.values()) {
      Map<String, List<Need>> byTarget = new TreeMap<>();
      placed.forEach(
          (need, target) -> {
            if (need.question.permission == permission) {
              byTarget.computeIfAbsent(target, t -> new ArrayList<>()).add(need);
            }
          });
      byTarget.forEach(
          (target, own) ->
              grants.addAll(
                  isForProgram(own) ? roles.cover(target, own) : grantees.cover(target, own)));
    }
    Addition addition = new Addition();
    addGrants(addition);
    opened.forEach(
        (app, names) -> {
          Addition open = addition.at("apps").at(app).at("open");
          open.remarks.add(
              "anonymous callers ran these, so anyone may: take out any that needs a login");
          open.items.addAll(names);
        });
    views.forEach(
        (app, paths) -> {
          Addition open = addition.at("apps").at(app).at("open");
          open.remarks.add("views that its pages forward to, which no caller can ask for directly");
          open.items.addAll(paths);
        });
    text = editor.with(addition);
  }

  private static boolean isForProgram(List<Need> needs) {
    return needs.stream().anyMatch(Need::isForProgram);
  }

  private void addGrants(Addition addition) {
    Map<String, Set<String>> closed = new TreeMap<>();
    descendants
        .of(
            grants.stream()
                .filter(grant -> isForProgram(grant.needs))
                .map(grant -> grant.folder)
                .collect(Collectors.toSet()))
        .forEach(name -> closed.put(name, descendants.admittedTo(name)));
    for (Grant grant : grants) {
      Addition folder = addition.at("folders").at(grant.folder);
      folder.onOneLine = isForProgram(grant.needs);
      if (!folder.onOneLine) {
        folder.remarks.add(grant.remark());
      }
      Set<String> only = grant.permission == Permission.READ ? closed.get(grant.folder) : null;
      (only == null ? folder.at(grant.permission.label()).at("grant").items : only)
          .add(grant.principal);
    }
    closed.forEach(
        (name, only) -> {
          Addition folder = addition.at("folders").at(name);
          folder.onOneLine = true;
          folder.at(Permission.READ.label()).at("only").items.addAll(only);
        });
  }

  /** What a draft has against a need's grant. A new folder makes its other spellings ambiguous. */
  private BiFunction<Need, String, @Nullable String> objectionBy(Rulebook draft) {
    Set<String> lost = new TreeSet<>();
    for (Question question : questions) {
      if (question.verdict().permits() && !verdictOf(draft, question).permits()) {
        lost.add(question.name);
      }
    }
    return (need, target) -> {
      Verdict verdict = verdictOf(draft, need.question);
      if (!verdict.permits()) {
        return verdict.rule();
      }
      return lost.stream()
          .filter(name -> Targets.differByAmbiguousSegment(name, target))
          .map(name -> "it would make " + name + " ambiguous")
          .findFirst()
          .orElse(null);
    };
  }

  private Verdict verdictOf(Rulebook draft, Question question) {
    progress.step();
    return question
        .before(requireNonNull(draft.judge(question.judge.app().contextPath())))
        .verdict();
  }

  /** Leaves to a person the needs that there is an objection to. True if there were any. */
  private boolean withdraw(
      Map<Need, String> placed, BiFunction<Need, String, @Nullable String> objection) {
    return placed
        .entrySet()
        .removeIf(
            placing -> {
              String why = objection.apply(placing.getKey(), placing.getValue());
              if (why != null) {
                ungranted.add(Ungranted.Kind.NEEDS_MORE, placing.getKey(), why);
              }
              return why != null;
            });
  }
}
