package dev.sluice.inventory;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One app's inventory at one moment. */
public final class AppPrograms {
  public final String app;

  /** The sources that have declared their programs. */
  public final Set<String> declared;

  /** The dispatchers that have not served a request yet, and whose programs are missing. */
  public final Set<String> waiting;

  /** By name and then by source, since two sources may declare one name. */
  final List<ListedProgram> entries;

  private final NavigableMap<String, ListedProgram> byName = new TreeMap<>();

  AppPrograms(
      String app,
      Collection<String> declared,
      Collection<String> waiting,
      Collection<ListedProgram> entries) {
    this.app = app;
    this.declared = Collections.unmodifiableSet(new TreeSet<>(declared));
    this.waiting = Collections.unmodifiableSet(new TreeSet<>(waiting));
    this.entries = new ArrayList<>(entries);
    this.entries.sort(Comparator.comparing(ListedProgram::name).thenComparing(each -> each.source));
    this.entries.forEach(each -> byName.putIfAbsent(each.name(), each));
  }

  /** Each once, by name. */
  public Collection<ListedProgram> programs() {
    return Collections.unmodifiableCollection(byName.values());
  }

  public boolean lists(String name) {
    return byName.containsKey(name);
  }

  public boolean isLocator(String name) {
    ListedProgram listed = byName.get(name);
    return listed != null && listed.program.isLocator();
  }

  /** The program's own name, if that is what one of its other routes would have named it. */
  public String nameOf(String name) {
    return lists(name)
        ? name
        : entries.stream()
            .filter(each -> each.program.aliases().contains(name))
            .map(ListedProgram::name)
            .findFirst()
            .orElse(name);
  }

  /** The names strictly beneath a folder. */
  public Set<String> beneath(String folder) {
    String stem = folder.equals("/") ? "" : folder;
    return Collections.unmodifiableSet(byName.subMap(stem + '/', stem + (char) ('/' + 1)).keySet());
  }

  /** How many programs have run. */
  public long seen() {
    return programs().stream().filter(each -> each.runs > 0).count();
  }

  public boolean hasUnusedPage() {
    return programs().stream().anyMatch(each -> each.program.isPage() && each.runs == 0);
  }

  /** What to tell whoever is shown the list. Null if it is complete. */
  public @Nullable String caveat() {
    return waiting.isEmpty()
        ? null
        : "the list of "
            + app
            + " is incomplete until "
            + String.join(" and ", waiting)
            + (waiting.size() == 1 ? " has" : " have")
            + " served a request under the agent";
  }

  /** With the runs of its own programs on a node that is gone. */
  AppPrograms withRunsOf(AppPrograms gone) {
    Map<String, ListedProgram> both = new TreeMap<>(byName);
    gone.byName.forEach(
        (name, theirs) -> both.computeIfPresent(name, (same, ours) -> ours.plus(theirs)));
    return new AppPrograms(app, declared, waiting, both.values());
  }

  /** With the same app on another node. One node that has a source's programs is enough. */
  AppPrograms plus(AppPrograms other) {
    Set<String> known = new TreeSet<>(declared);
    known.addAll(other.declared);
    Set<String> missing = new TreeSet<>(waiting);
    missing.addAll(other.waiting);
    missing.removeAll(known);
    Map<String, ListedProgram> both = new TreeMap<>(byName);
    other.byName.forEach((name, program) -> both.merge(name, program, ListedProgram::plus));
    return new AppPrograms(app, known, missing, both.values());
  }
}
