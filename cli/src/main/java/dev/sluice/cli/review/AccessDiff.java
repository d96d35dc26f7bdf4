package dev.sluice.cli.review;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.cli.access.Subject;
import dev.sluice.cli.access.Subjects;
import dev.sluice.cli.console.Progress;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds who gains and who loses what in one app, by asking both policies the same questions. */
final class AccessDiff {
  private enum Shift {
    NONE,
    GAIN,
    LOSS
  }

  private final Rulebook old;
  private final Rulebook now;
  private final Judge before;
  private final Judge after;
  private final Progress progress;
  private final List<String> names;

  /** For each name, the index of the nearest one above it, or -1. */
  private final int[] parents;

  private final boolean[] sameRules;

  private final Map<List<Object>, AccessChange> changes = new LinkedHashMap<>();

  AccessDiff(Rulebook old, Rulebook now, String app, Progress progress) {
    this.old = old;
    this.now = now;
    this.before = requireNonNull(old.judge(app));
    this.after = requireNonNull(now.judge(app));
    this.progress = progress;
    List<String> boundaries = RuleBoundaries.of(old, before.app());
    boundaries.addAll(RuleBoundaries.of(now, after.app()));
    if (before.app().requiresParents() || after.app().requiresParents()) {
      boundaries = RuleBoundaries.withContents(boundaries);
    }
    boolean ignoreCase = before.app().ignoresCase() && after.app().ignoresCase();
    names = RuleBoundaries.inTreeOrder(boundaries, ignoreCase);
    ApplicableRules oldRules = new ApplicableRules(old, before.app());
    ApplicableRules newRules = new ApplicableRules(now, after.app());
    sameRules = new boolean[names.size()];
    parents = new int[names.size()];
    for (int i = 0; i < parents.length; i++) {
      sameRules[i] = oldRules.of(names.get(i)).equals(newRules.of(names.get(i)));
      int above = i - 1;
      while (above >= 0 && !Names.isWithin(names.get(i), names.get(above), ignoreCase)) {
        above = parents[above];
      }
      parents[i] = above;
    }
  }

  /** In every app that both policies guard. Progress goes to {@code err}. */
  static List<AccessChange> between(Rulebook old, Rulebook now, PrintWriter err) {
    Subjects subjects = new Subjects(old, now);
    List<AccessChange> changes = new ArrayList<>();
    try (Progress progress = new Progress(err, "answers compared")) {
      for (App app : now.rules().apps()) {
        if (old.judge(app.contextPath()) != null) {
          changes.addAll(
              new AccessDiff(old, now, app.contextPath(), progress).changesFor(subjects));
        }
      }
    }
    return changes;
  }

  List<AccessChange> changesFor(Subjects subjects) {
    for (Permission permission : Permission.values()) {
      Map<Subject, Shift[]> byRole = new LinkedHashMap<>();
      subjects.roleHolders().forEach(role -> byRole.put(role, shifts(role, permission)));
      Set<Subject> users = new HashSet<>(subjects.users());
      for (Subject subject : subjects.all()) {
        Shift[] own = shifts(subject, permission);
        note(subject, permission, own);
        if (byRole.remove(subject) != null || users.contains(subject)) {
          byRole.forEach(
              (role, its) -> noteCombination(subject.withRolesOf(role), permission, own, its));
        }
      }
    }
    List<AccessChange> all = new ArrayList<>(changes.values());
    Map<String, Integer> order = new HashMap<>();
    names.forEach(name -> order.put(name, order.size()));
    all.sort(Comparator.comparing(change -> order.getOrDefault(change.folder, 0)));
    return all;
  }

  /** Denying a user what only a role gave them shows for neither the user nor the role alone. */
  private void noteCombination(Subject both, Permission permission, Shift[] one, Shift[] other) {
    Shift[] shifts = shifts(both, permission);
    boolean news =
        IntStream.range(0, shifts.length)
            .anyMatch(i -> shifts[i] != Shift.NONE && shifts[i] != one[i] && shifts[i] != other[i]);
    if (news) {
      note(both, permission, shifts);
    }
  }

  private Shift[] shifts(Subject subject, Permission permission) {
    boolean sameIdentities =
        old.identitiesOf(before.judgedAs(subject.identity))
            .equals(now.identitiesOf(after.judgedAs(subject.identity)));
    Shift[] shifts = new Shift[names.size()];
    Arrays.fill(shifts, Shift.NONE);
    for (int i = 0; i < shifts.length; i++) {
      if (sameIdentities && sameRules[i]) {
        continue;
      }
      boolean could =
          before.decide(subject.identity, names.get(i), FoundIn.PATH, permission).permits();
      boolean can =
          after.decide(subject.identity, names.get(i), FoundIn.PATH, permission).permits();
      Shift shift = can ? Shift.GAIN : Shift.LOSS;
      shifts[i] = could == can ? Shift.NONE : shift;
    }
    progress.add(shifts.length);
    return shifts;
  }

  /** Tells of a change once, at the topmost folder that has it. */
  private void note(Subject subject, Permission permission, Shift[] shifts) {
    List<AccessChange> found = new ArrayList<>();
    @Nullable AccessChange[] covering = new AccessChange[shifts.length];
    for (int i = 0; i < shifts.length; i++) {
      AccessChange above = parents[i] < 0 ? null : covering[parents[i]];
      if (above != null && shifts[i] == shifts[parents[i]]) {
        covering[i] = above;
        continue;
      }
      if (above != null) {
        above.except.add(names.get(i));
      }
      if (shifts[i] != Shift.NONE) {
        String app = after.app().contextPath();
        AccessChange change =
            new AccessChange(app, names.get(i), permission, shifts[i] == Shift.GAIN);
        covering[i] = change;
        found.add(change);
      }
    }
    for (AccessChange change : found) {
      changes.computeIfAbsent(change.effect(), effect -> change).who.addAll(subject.names);
    }
  }
}
