package dev.sluice.cli.review;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.access.DeadRole;
import dev.sluice.cli.access.PrincipalKeys;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.cli.access.Subject;
import dev.sluice.cli.access.Subjects;
import dev.sluice.decision.AccessEntry;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.NetworkRule;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Principal;
import dev.sluice.policy.Resource;
import dev.sluice.policy.Rule;
import dev.sluice.policy.Rules;
import dev.sluice.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds rules that can change no answer. */
final class NoEffectWarnings {
  private final Rulebook rulebook;
  private final Rules rules;
  private final List<Subject> everyone;
  private final Consumer<Warning> warnings;
  private final Set<Principal> onRoles = new HashSet<>();
  private final Set<String> unrestricted = new HashSet<>();

  /** By identity, people who have it: without roles, with each role, and with all. */
  private final Map<String, List<Identity>> holders = new HashMap<>();

  NoEffectWarnings(Rulebook rulebook, Subjects subjects, Consumer<Warning> warnings) {
    this.rulebook = rulebook;
    this.everyone = subjects.all();
    this.rules = rulebook.rules();
    this.warnings = warnings;
    DeadRole.in(rules).forEach(dead -> onRoles.add(dead.named));
    rules
        .people()
        .unrestricted()
        .forEach(who -> unrestricted.add(PrincipalKeys.keyOf(who, rulebook)));
    for (Subject subject : subjects.all()) {
      List<Identity> guises = new ArrayList<>();
      guises.add(subject.identity);
      subjects.roleHolders().forEach(role -> guises.add(subject.withRolesOf(role).identity));
      guises.add(Identity.of(subject.identity.user(), rules.people().roles()));
      for (String key : PrincipalKeys.keysOf(subject.identity, rulebook)) {
        holders.computeIfAbsent(key, k -> new ArrayList<>()).addAll(guises);
      }
    }
  }

  void find(List<Resource> resources) {
    Set<Place> unused = new LinkedHashSet<>(rules.folders().templates());
    rules.folders().fallback().templates().forEach(unused::remove);
    checkEntries(rules.folders().fallback(), Collections.emptyList());
    for (Place folder : rules.folders().all()) {
      folder.templates().forEach(unused::remove);
      checkFolder(folder);
    }
    for (Place template : rules.folders().templates()) {
      if (unused.contains(template)) {
        noEffect(template.line(), "the template " + template.name(), "no folder uses it");
      } else {
        checkEntries(template, Collections.emptyList());
      }
    }
    rules.apps().forEach(this::checkApp);
    resources.forEach(this::checkResource);
  }

  private void checkFolder(Place folder) {
    List<Judge> judges = new ArrayList<>(rulebook.judges());
    judges.removeIf(judge -> !RuleBoundaries.touchesRoots(folder.name(), judge.app()));
    if (judges.isEmpty()) {
      outsideRoots(folder.line(), folder.name(), "its rules do nothing");
    } else if (judges.stream().noneMatch(judge -> judge.app().authorizes())) {
      if (NetworkRule.of(folder).isEmpty()) {
        noEffect(folder.line(), folder.name(), "every app that reaches it has authorize: false");
      } else if (Stream.of(Permission.values()).anyMatch(each -> !folder.rule(each).isEmpty())) {
        noEffect(
            folder.line(),
            "all but the from of " + folder.name(),
            "every app that reaches it has authorize: false");
      }
    } else {
      judges.removeIf(judge -> !judge.app().authorizes());
      boolean above =
          judges.stream().anyMatch(j -> !RuleBoundaries.isWithinRoots(folder.name(), j.app()));
      checkEntries(folder, above ? Collections.emptyList() : judges);
      if (!above) {
        Stream.of(Permission.values()).forEach(permission -> checkGain(folder, permission, judges));
      }
    }
  }

  /** Such a grant looks like a restriction, and is none. */
  private void checkGain(Place place, Permission permission, List<Judge> judges) {
    Rule rule = place.rule(permission);
    if (rule.grant().isEmpty()
        || rule.isExclusive()
        || !rule.deny().isEmpty()
        || !place.templates().isEmpty()
        || place.name().equals("/")) {
      return;
    }
    String parent = RuleBoundaries.parentOf(place.name());
    for (Judge judge : judges) {
      for (Principal who : rule.grant()) {
        List<Identity> named = holders.get(PrincipalKeys.keyOf(who, rulebook));
        if (named == null
            || named.stream()
                .anyMatch(
                    holder -> !judge.decide(holder, parent, FoundIn.PATH, permission).permits())) {
          return;
        }
      }
    }
    for (Subject subject : everyone) {
      Verdict verdict =
          judges.get(0).decide(subject.identity, place.name(), FoundIn.PATH, permission);
      AccessEntry entry = verdict.entry();
      if (verdict.permits() && entry != null && entry.place() != place) {
        String message =
            permission.label()
                + " grant on "
                + place.name()
                + " adds nothing: those it names are admitted already, and others too ("
                + entry
                + "); to shut the others out, write only in place of grant";
        warnings.accept(new Warning(Warning.Kind.ADDS_NOTHING, place.line(), message));
        return;
      }
    }
  }

  private void checkApp(App app) {
    Place access = app.access();
    if (access != null && !app.authorizes()) {
      noEffect(access.line(), "the read of " + app.contextPath(), "the app has authorize: false");
    } else if (access != null) {
      checkEntries(access, Collections.emptyList());
    }
  }

  private void checkResource(Resource resource) {
    for (String root : resource.roots()) {
      if (rules.apps().stream().noneMatch(app -> RuleBoundaries.touchesRoots(root, app))) {
        outsideRoots(resource.line(), root, "no program in it can run to reach this resource");
      }
    }
  }

  /** The judges are those who can be asked about the place itself. */
  private void checkEntries(Place place, List<Judge> judges) {
    for (Permission permission : Permission.values()) {
      Rule rule = place.rule(permission);
      Set<String> denied = new HashSet<>();
      for (Principal who : rule.deny()) {
        denied.add(PrincipalKeys.keyOf(who, rulebook));
        noEffect(who.line(), permission.label() + " deny " + who, whyNobodyIsBound(who));
      }
      for (Principal who : rule.grant()) {
        String why = whyNobodyIsBound(who);
        if (denied.contains(PrincipalKeys.keyOf(who, rulebook))) {
          why = "the same rule denies it, and deny wins";
        } else if (why == null && rules.people().directoryGroups().isEmpty()) {
          // With a directory, its nesting may give them whatever else they need.

          why = whyNobodyGains(who, place, permission, judges);
        }
        noEffect(
            who.line(),
            (rule.isExclusive()
                ? "listing " + who + " under only"
                : permission.label() + " grant " + who),
            why);
      }
    }
  }

  private @Nullable String whyNobodyIsBound(Principal who) {
    String key = PrincipalKeys.keyOf(who, rulebook);
    if (!holders.containsKey(key)) {
      return "nobody is in " + who.name();
    }
    boolean exempt =
        who.isUser()
            ? !Collections.disjoint(
                unrestricted, PrincipalKeys.keysOf(Identity.of(who.name()), rulebook))
            : unrestricted.contains(key);
    return exempt ? who.name() + " is unrestricted" : null;
  }

  private @Nullable String whyNobodyGains(
      Principal who, Place place, Permission permission, List<Judge> judges) {
    Verdict refusal = null;
    for (Judge judge : judges) {
      if (onRoles.contains(who) && !judge.app().identity().suppliesRoles()) {
        continue; // That has a warning of its own.
      }
      for (Identity holder : requireNonNull(holders.get(PrincipalKeys.keyOf(who, rulebook)))) {
        Verdict verdict = judge.decide(holder, place.name(), FoundIn.PATH, permission);
        if (verdict.permits()) {
          return null;
        }
        refusal = refusal == null ? verdict : refusal;
      }
    }
    return refusal == null ? null : "everyone it names is refused anyway (" + refusal.rule() + ")";
  }

  private void noEffect(int line, String what, @Nullable String why) {
    if (why != null) {
      warnings.accept(new Warning(Warning.Kind.NO_EFFECT, line, what + " has no effect: " + why));
    }
  }

  private void outsideRoots(int line, String folder, String consequence) {
    String message = folder + " is outside every root, so " + consequence;
    warnings.accept(
        new Warning(Warning.Kind.OUTSIDE_ROOTS, line, message + "; " + remedyFor(folder)));
  }

  private String remedyFor(String folder) {
    List<String> roots = new ArrayList<>();
    rules.apps().forEach(app -> roots.addAll(app.roots()));
    for (String part = folder; !part.equals("/"); part = RuleBoundaries.parentOf(part)) {
      String root = Spelling.nearest(part, roots);
      if (root != null && root.split("/").length == part.split("/").length) {
        return "did you mean " + root + folder.substring(part.length()) + "?";
      }
    }
    return "remove it, or add a root that holds it";
  }
}
