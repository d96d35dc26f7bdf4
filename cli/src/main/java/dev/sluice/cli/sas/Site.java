package dev.sluice.cli.sas;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.name.Fold;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Principal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What has been read of a SAS site. Rows that set no entry leave nothing here but their identity.
 */
final class Site {
  final Population population = new Population();
  final TopFolders topFolders = new TopFolders();
  final List<Who> unrestricted = new ArrayList<>();

  /** The folded paths of stored processes that have entries of their own. */
  final Set<String> programsWithEntries = new HashSet<>();

  private final Map<String, ImportedPlace> places = new TreeMap<>();

  void add(PermissionRow row) {
    Who who = population.get(row.identity, row.person);
    topFolders.add(row.folder);
    Setting read = row.entry(Permission.READ);
    Setting write = row.entry(Permission.WRITE);
    if (read != null || write != null) {
      // With the slash replaced by what sorts first, a folder's contents directly follow it.
      String key = Fold.of(row.path).replace('/', '\0');
      places.computeIfAbsent(key, unused -> new ImportedPlace(row.path)).add(who, read, write);
      if (!row.path.equals(row.folder)) {
        programsWithEntries.add(Fold.of(row.path));
      }
    }
  }

  /** Takes a person as {@code user:NAME}, or a group. */
  void addUnrestricted(String reference) throws CannotRun {
    boolean person = Fold.matchesAt(reference, 0, Principal.USER_PREFIX);
    String name = reference.substring(person ? Principal.USER_PREFIX.length() : 0);
    if (!person && !population.hasGroup(name)) {
      throw new CannotRun(
          "--unrestricted: no group \"" + name + "\"; for a person, write user:" + name);
    }
    unrestricted.add(population.get(name, person));
  }

  /** A folder that is spelt in two ways would lose the entries under one of them. */
  void refuseLookalikes() throws CannotRun {
    population.refuseLookalikes();
    Map<String, String> oddByLikeness = new HashMap<>();
    for (ImportedPlace place : places.values()) {
      for (String path : pathsTo(place)) {
        if (!Cells.likeness(path).equals(Fold.of(path))) {
          oddByLikeness.putIfAbsent(Cells.likeness(path), path);
        }
      }
    }
    for (ImportedPlace place : places.values()) {
      for (String path : pathsTo(place)) {
        String odd = oddByLikeness.get(Cells.likeness(path));
        if (odd != null && !Fold.of(odd).equals(Fold.of(path))) {
          throw new CannotRun(Cells.twoSpellings(odd, path));
        }
      }
    }
  }

  /** From the top folder down to the place itself. */
  private static List<String> pathsTo(ImportedPlace place) {
    List<String> paths = new ArrayList<>();
    for (int end = place.path.indexOf('/', 1); end > 0; end = place.path.indexOf('/', end + 1)) {
      paths.add(place.path.substring(0, end));
    }
    paths.add(place.path);
    return paths;
  }

  Collection<ImportedPlace> places() {
    return places.values();
  }
}
