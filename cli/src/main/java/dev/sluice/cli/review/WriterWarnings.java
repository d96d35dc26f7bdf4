package dev.sluice.cli.review;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.PrincipalKeys;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.cli.access.Subject;
import dev.sluice.cli.access.Subjects;
import dev.sluice.cli.console.Words;
import dev.sluice.decision.AccessEntry;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.name.Fold;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Principal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Finds who can put a program beneath a root without being meant to, and so pass the root check.
 */
final class WriterWarnings {
  private static final Pattern ADMINISTRATORS =
      Pattern.compile(
          "(?i)(SAS ?)?admin(istrator)?s?|(site|system|server|tomcat)[ _-]?admin(istrator)?s?");
  private static final int NAMES_SHOWN = 5;

  private final Rulebook rulebook;
  private final List<Subject> others;

  WriterWarnings(Rulebook rulebook, Subjects subjects) {
    this.rulebook = rulebook;
    this.others = subjects.all();
    Set<String> deployers = new HashSet<>();
    for (Principal deployer : rulebook.rules().people().deployers()) {
      deployers.add(PrincipalKeys.keyOf(deployer, rulebook));
    }
    others.removeIf(
        subject ->
            PrincipalKeys.keysOf(subject.identity, rulebook).stream()
                .anyMatch(key -> deployers.contains(key) || ADMINISTRATORS.matcher(key).matches()));
  }

  static boolean isAdministrators(String name) {
    return ADMINISTRATORS.matcher(name).matches();
  }

  /** One warning for each entry that lets such people write. The unrestricted need no entry. */
  void find(Consumer<Warning> warnings) {
    Set<String> granting = new HashSet<>();
    for (Place place : rulebook.rules().folders().all()) {
      if (grantsWrite(place) || place.templates().stream().anyMatch(WriterWarnings::grantsWrite)) {
        granting.add(Fold.of(place.name()));
      }
    }
    Set<Principal> reported = new HashSet<>();
    for (Judge judge : rulebook.judges()) {
      if (HandlerApps.areAllOf(judge.app())) {
        continue; // Writing in a folder makes no handler.
      }
      for (String name : RuleBoundaries.of(rulebook, judge.app())) {
        if (granting.contains(Fold.of(name)) || judge.app().roots().contains(name)) {
          writersAt(judge, name)
              .forEach(
                  (entry, writers) -> {
                    if (reported.add(entry.principal())) {
                      warnings.accept(warning(entry, writers, name));
                    }
                  });
        }
      }
    }
  }

  private Map<AccessEntry, List<String>> writersAt(Judge judge, String name) {
    Map<AccessEntry, List<String>> writers = new LinkedHashMap<>();
    for (Subject subject : others) {
      Verdict verdict = judge.decide(subject.identity, name, FoundIn.PATH, Permission.WRITE);
      if (verdict.permits() && verdict.entry() != null) {
        writers.computeIfAbsent(verdict.entry(), entry -> new ArrayList<>()).addAll(subject.names);
      }
    }
    return writers;
  }

  private static boolean grantsWrite(Place place) {
    return !place.rule(Permission.WRITE).grant().isEmpty();
  }

  private static Warning warning(AccessEntry entry, List<String> writers, String folder) {
    return new Warning(
        Warning.Kind.WRITABLE_ROOT,
        entry.principal().line(),
        Words.some(writers, NAMES_SHOWN)
            + " can write in "
            + folder
            + " ("
            + entry
            + "), and the root check passes whatever is put there;"
            + " remove the grant, or list them under \"deployers\"");
  }
}
