package dev.sluice.inventory;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The inventory of a node, or of a fleet, at one moment. */
public final class ProgramCatalog {
  public static final ProgramCatalog EMPTY = new ProgramCatalog(Collections.emptyList());

  private final Map<String, AppPrograms> apps = new TreeMap<>();

  ProgramCatalog(Collection<AppPrograms> all) {
    all.forEach(each -> apps.merge(each.app, each, AppPrograms::plus));
  }

  /** By context path. */
  public Collection<AppPrograms> apps() {
    return Collections.unmodifiableCollection(apps.values());
  }

  /** Null if the app has no inventory. */
  public @Nullable AppPrograms of(String app) {
    return apps.get(app);
  }

  /** With another node's. */
  public ProgramCatalog plus(ProgramCatalog other) {
    List<AppPrograms> all = new ArrayList<>(apps.values());
    all.addAll(other.apps.values());
    return new ProgramCatalog(all);
  }

  /** With the runs on a node that is gone, but none of the programs that it alone had. */
  public ProgramCatalog withRunsOf(ProgramCatalog gone) {
    List<AppPrograms> all = new ArrayList<>();
    for (AppPrograms ours : apps.values()) {
      AppPrograms theirs = gone.of(ours.app);
      all.add(theirs == null ? ours : ours.withRunsOf(theirs));
    }
    return new ProgramCatalog(all);
  }
}
