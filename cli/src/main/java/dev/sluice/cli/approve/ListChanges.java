package dev.sluice.cli.approve;

import dev.sluice.approval.ApprovedList;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** How a release's files differ from those that a list approves. Paths are spelt as in the list. */
final class ListChanges {
  private final List<String> added = new ArrayList<>();
  private final List<String> changed = new ArrayList<>();
  private final List<String> removed = new ArrayList<>();

  ListChanges(ApprovedList before, SortedMap<String, String> now, boolean keepsOthers) {
    now.forEach(
        (path, digest) -> {
          List<String> approved = before.digestsOf(path);
          if (!approved.contains(digest)) {
            (approved.isEmpty() ? added : changed).add(path.substring(1));
          }
        });
    before.paths().stream()
        .filter(path -> !keepsOthers && !now.containsKey(path))
        .sorted()
        .forEach(path -> removed.add(path.substring(1)));
  }

  boolean isEmpty() {
    return added.isEmpty() && changed.isEmpty() && removed.isEmpty();
  }

  void print(Terminal out) {
    added.forEach(path -> out.println("added    " + path));
    changed.forEach(path -> out.println("changed  " + path));
    removed.forEach(path -> out.println("removed  " + path));
  }

  Json toJson() {
    return new Json().put("added", added).put("changed", changed).put("removed", removed);
  }

  @Override
  public String toString() {
    return isEmpty()
        ? "no change"
        : Words.number(added.size())
            + " added, "
            + Words.number(changed.size())
            + " changed, "
            + Words.number(removed.size())
            + " removed";
  }
}
