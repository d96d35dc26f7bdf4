package dev.sluice.cli.suggest;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.decision.AccessEntry;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.name.Fold;
import dev.sluice.policy.Place;
import dev.sluice.policy.Rules;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Chooses where a grant goes: on the program's folder, unless that would also open a folder inside
 * it that nobody asked this for. Then it goes on the program alone.
 */
final class Targets {
  private final Rules rules;
  private final Set<String> holdingFolders = new HashSet<>();

  /** One spelling for each place, the policy's own if it has one. */
  private final Map<String, String> spellings = new HashMap<>();

  Targets(Rules rules, Collection<Question> observed, ProgramCatalog catalog) {
    this.rules = rules;
    for (Place place : rules.folders().all()) {
      spelling(place.name());
      noteFolder(place.name());
    }
    for (Question question : observed) {
      // No folder is granted for one app that holds another's handlers.
      noteFolder(
          HandlerApps.isDeclared(question.name, question.judge.app(), catalog)
              ? question.name
              : RuleBoundaries.parentOf(question.name));
    }
    catalog.apps().forEach(app -> app.programs().forEach(each -> noteFolder(each.name())));
  }

  String of(Need need) {
    String name = need.name();
    String folder = RuleBoundaries.parentOf(need.question.name);
    AccessEntry closing = need.question.verdict().entry();
    boolean closedItself = closing != null && closing.place().name().length() == name.length();
    boolean wholeFolder =
        !closedItself
            && !need.isForProgram()
            && !folder.equals("/")
            && RuleBoundaries.isWithinRoots(folder, need.app())
            && !holdingFolders.contains(Fold.of(folder));
    return spelling(wholeFolder ? folder : name);
  }

  private void noteFolder(String folder) {
    for (String at = Fold.of(folder); !at.equals("/"); at = RuleBoundaries.parentOf(at)) {
      holdingFolders.add(RuleBoundaries.parentOf(at));
    }
  }

  private String spelling(String name) {
    boolean caseless =
        rules.apps().stream()
            .anyMatch(a -> a.ignoresCase() && RuleBoundaries.touchesRoots(name, a));
    return caseless ? spellings.computeIfAbsent(Fold.of(name), folded -> name) : name;
  }

  static boolean differByAmbiguousSegment(String one, String other) {
    String[] these = one.split("/");
    String[] those = other.split("/");
    for (int i = 0; i < Math.min(these.length, those.length); i++) {
      if (!these[i].equals(those[i])) {
        return Fold.loosely(these[i]).equals(Fold.loosely(those[i]));
      }
    }
    return false;
  }
}
