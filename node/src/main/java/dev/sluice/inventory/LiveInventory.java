package dev.sluice.inventory;

import static java.util.Objects.requireNonNull;

import dev.sluice.handler.Inventory;
import dev.sluice.handler.Program;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * The inventory of a running node. Declarations are rare, and take the lock to publish a new table
 * of counters. A run only reads that table, and its counter outlives the table, so no run is lost
 * to a declaration.
 */
public final class LiveInventory implements Inventory {
  /** Ends the name of a source, for those of its programs that were found in use. */
  private static final String FOUND = ", found in use";

  private final Clock clock;
  private final Map<String, Declared> apps = new ConcurrentHashMap<>();
  private long declarations;

  private static final class Use {
    final Instant since;
    final LongAdder runs = new LongAdder();

    /** Zero if it has never run. */
    volatile long lastSecond;

    Use(Instant since) {
      this.since = since;
    }
  }

  private static final class Declared {
    final Set<String> waiting = new HashSet<>();
    final Map<String, List<Program>> bySource = new HashMap<>();

    /** Never changed once it is here. */
    volatile Map<String, Use> uses = Collections.emptyMap();
  }

  /** Goes on from an earlier inventory. */
  public LiveInventory(ProgramCatalog earlier, Clock clock) {
    this.clock = clock;
    earlier.apps().forEach(app -> apps.put(app.app, restore(app)));
  }

  private static Declared restore(AppPrograms stored) {
    Declared app = new Declared();
    app.waiting.addAll(stored.waiting);
    stored.declared.forEach(source -> app.bySource.put(source, new ArrayList<>()));
    Map<String, Use> uses = new HashMap<>();
    for (ListedProgram listed : stored.entries) {
      app.bySource.computeIfAbsent(listed.source, source -> new ArrayList<>()).add(listed.program);
      Use use = new Use(listed.since);
      use.runs.add(listed.runs);
      use.lastSecond = listed.lastRun == null ? 0 : listed.lastRun.getEpochSecond();
      uses.put(listed.name(), use);
    }
    app.uses = uses;
    return app;
  }

  @Override
  public synchronized void deployed(String app, List<String> sources) {
    Declared declared = apps.computeIfAbsent(app, unknown -> new Declared());
    declared.bySource.keySet().removeIf(source -> !sources.contains(source.replace(FOUND, "")));
    declared.waiting.clear();
    declared.waiting.addAll(sources);
    publish(declared);
  }

  @Override
  public synchronized void declare(String app, String source, List<Program> programs) {
    Declared declared = apps.computeIfAbsent(app, unknown -> new Declared());
    declared.bySource.put(source, new ArrayList<>(programs));
    publish(declared);
  }

  @Override
  public synchronized void found(String app, String source, Program program) {
    Declared declared = apps.computeIfAbsent(app, unknown -> new Declared());
    List<Program> programs =
        declared.bySource.computeIfAbsent(source + FOUND, first -> new ArrayList<>());
    programs.removeIf(earlier -> earlier.name().equals(program.name()));
    programs.add(program);
    publish(declared);
  }

  @Override
  public void ran(String app, String program) {
    Declared declared = apps.get(app);
    Use use = declared == null ? null : declared.uses.get(program);
    if (use != null) {
      long second = clock.millis() / 1000;
      // Written once a second, so that cores do not fight over it. It comes before the count, by
      // which a change is noticed.
      if (use.lastSecond != second) {
        use.lastSecond = second;
      }
      use.runs.increment();
    }
  }

  /** Equal to an earlier one only if nothing has changed since. Take it before the catalog. */
  public synchronized Object stamp() {
    long runs = 0;
    for (Declared app : apps.values()) {
      for (Use use : app.uses.values()) {
        runs += use.runs.sum();
      }
    }
    return Arrays.asList(declarations, runs);
  }

  public synchronized ProgramCatalog catalog() {
    List<AppPrograms> all = new ArrayList<>();
    apps.forEach(
        (name, app) ->
            all.add(new AppPrograms(name, app.bySource.keySet(), app.waiting, listed(app))));
    return new ProgramCatalog(all);
  }

  private static List<ListedProgram> listed(Declared app) {
    List<ListedProgram> listed = new ArrayList<>();
    app.bySource.forEach(
        (source, programs) -> {
          for (Program program : programs) {
            Use use = requireNonNull(app.uses.get(program.name()));
            long runs = use.runs.sum();
            listed.add(
                new ListedProgram(
                    program,
                    source,
                    use.since,
                    runs,
                    runs == 0 ? null : Instant.ofEpochSecond(use.lastSecond)));
          }
        });
    return listed;
  }

  private void publish(Declared app) {
    app.waiting.removeAll(app.bySource.keySet());
    Instant now = Instant.ofEpochSecond(clock.millis() / 1000);
    Map<String, Use> uses = new HashMap<>();
    for (List<Program> programs : app.bySource.values()) {
      for (Program program : programs) {
        Use known = app.uses.get(program.name());
        uses.put(program.name(), known == null ? new Use(now) : known);
      }
    }
    app.uses = uses;
    declarations++;
  }
}
