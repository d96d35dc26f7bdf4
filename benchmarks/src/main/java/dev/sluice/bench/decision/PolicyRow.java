package dev.sluice.bench.decision;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Fork;
import dev.sluice.bench.measure.Fork.Cost;
import dev.sluice.bench.measure.Machine;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Stopwatch;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Shape;
import dev.sluice.bench.site.Site;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.Wire;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Loading a large policy: its time, its memory, and what requests notice of it. */
public final class PolicyRow implements Row {
  private static final int HEAP_MEGABYTES = 2048;
  private static final Pattern PAUSE = Pattern.compile("Pause .* ([0-9.]+)ms");

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    int large = effort.pick(100_000, 10_000);

    String work = "Policy of " + Table.rounded(large) + " folders: ";
    loading(table.line(work + "first load in a JVM"), effort, large, size -> fork(size).runOnce());
    loading(table.line(work + "later loads"), effort, large, size -> fork(size).run(2000, 1400));
    double kept = Machine.megabytesKeptBy(() -> loadAndUse(new Population(large)));
    table.line(work + "heap kept").figure(kept, "MB", Target.atMost(150));
    reload(new Population(large), table.line(work + "slowest request in a reload"));
  }

  private static void loading(
      Table.Line line, Effort effort, int large, Rounds.Turn<Integer, Cost> load) throws Exception {
    int small = large / 10;
    Rounds<Integer, Cost> loads = Rounds.of(effort.pick(3, 1), List.of(large, small), load);
    line.sluice(loads.median(large, Cost::nanos) / 1e6, "ms")
        .beside("a tenth", loads.median(small, Cost::nanos) / 1e6, "ms")
        .figure(loads.ratio(large, small, Cost::nanos), "times the time", Target.atMost(11));
  }

  private static Fork fork(int folders) {
    return new Fork(PolicyBenchmark.class, "load").param("folders", folders).heap(HEAP_MEGABYTES);
  }

  /** Every user asks, as a user's groups are ranked on first use. */
  private static Decider loadAndUse(Population population) throws Exception {
    Decider decider = Engine.SLUICE.load(population);
    for (int i = 0; i < population.folders(); i++) {
      expect("a member", true, decider.permits(Population.memberOf(i), Population.folder(i)));
    }
    return decider;
  }

  /** One client asks without a pause, from the save until the new policy refuses it. */
  private static void reload(Population population, Table.Line line) {
    String without = population.policy();
    try (Tomcat tomcat =
        Site.tomcat("reload", Guarding.VALVE, without + "unrestricted: [user:ann]\n")) {
      Path collections = tomcat.base.resolve("gc.log");
      tomcat.jvm(Machine.fixedHeap(HEAP_MEGABYTES)).jvm("-Xlog:gc:file=" + collections).start();
      Call call =
          Shape.GET.askingFor(Population.folder(0)).inSessionOf(tomcat.send(Site.login("ann")));
      try (Wire wire = new Wire(tomcat.port)) {
        for (int i = 0; i < 50_000; i++) {
          expect("before the reload", 200, wire.send(call).status());
        }
        int logged = Disk.read(collections).length();
        tomcat.policy(without);
        Stopwatch reloading = new Stopwatch();
        double slowest = 0;
        int status;
        do {
          Stopwatch request = new Stopwatch();
          status = wire.send(call).status();
          slowest = Math.max(slowest, request.seconds());
        } while (status == 200 && reloading.seconds() < 60);
        expect("after the reload", 403, status);
        line.sluice(slowest * 1000, "ms")
            .beside(
                "longest collector pause",
                longestPause(Disk.read(collections).substring(logged)),
                "ms")
            .figure(slowest / reloading.seconds(), "of the reload's time", Target.atMost(0.1));
      }
    }
  }

  private static double longestPause(String log) {
    return PAUSE
        .matcher(log)
        .results()
        .mapToDouble(m -> Double.parseDouble(m.group(1)))
        .max()
        .orElse(0);
  }
}
