package dev.sluice.cli.sas;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The outermost folders of an export, which are its roots unless the user names others. */
final class TopFolders {
  /** Where people save programs of their own, which is what the root check is there to stop. */
  private static final List<String> HOMES = Arrays.asList("/User Folders", "/Users");

  private static final int MOST = 50_000;

  /** By folded path with a final slash, so that what lies beneath a folder sorts right after it. */
  private final NavigableMap<String, String> tops = new TreeMap<>();

  private boolean tooMany;

  void add(String folder) {
    if (tooMany
        || folder.equals("/")
        || HOMES.stream().anyMatch(home -> Names.isWithin(folder, home, true))) {
      return;
    }
    String key = Fold.of(folder) + "/";
    String before = tops.floorKey(key);
    if (before == null || !key.startsWith(before)) {
      tops.subMap(key, key + Character.MAX_VALUE).clear();
      tops.put(key, folder);
      tooMany = tops.size() > MOST;
    }
  }

  List<String> list() throws CannotRun {
    if (tooMany || tops.isEmpty()) {
      throw new CannotRun(
          "the table does not show which folders are the roots; give --root FOLDER");
    }
    return new ArrayList<>(tops.values());
  }
}
