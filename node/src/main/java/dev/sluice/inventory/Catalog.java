package dev.sluice.inventory;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The inventory of a node, or of a fleet, at one moment. */
public final class Catalog {
  public static final Catalog EMPTY = new Catalog(Collections.emptyList());

  private final Map<String, AppPrograms> apps = new TreeMap<>();

  Catalog(Collection<AppPrograms> all) {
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
  public Catalog plus(Catalog other) {
    List<AppPrograms> all = new ArrayList<>(apps.values());
    all.addAll(other.apps.values());
    return new Catalog(all);
  }

  /** With the runs on a node that is gone, but none of the programs that it alone had. */
  public Catalog withRunsOf(Catalog gone) {
    List<AppPrograms> all = new ArrayList<>();
    for (AppPrograms ours : apps.values()) {
      AppPrograms theirs = gone.of(ours.app);
      all.add(theirs == null ? ours : ours.withRunsOf(theirs));
    }
    return new Catalog(all);
  }
}
