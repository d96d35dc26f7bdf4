package dev.sluice.bench.code;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.approval.ListFormat;
import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Fork;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Stopwatch;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * The check at an application's start, in a new JVM, beside {@code sha256sum -c} on the same list.
 */
public final class StartCheckRow implements Row {
  private record Layout(int files, int bytesEach) {}

  /** An application of jars, and two of loose classes. */
  private static final List<Layout> LAYOUTS =
      List.of(new Layout(200, 500_000), new Layout(10_000, 5_000), new Layout(100_000, 5_000));

  @Override
  public List<String> programsNeeded() {
    return List.of("sha256sum");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    for (Layout layout : LAYOUTS.subList(0, effort.pick(LAYOUTS.size(), 1))) {
      Path folder = write(layout);
      Rounds<Boolean, Fork.Cost> rounds =
          Rounds.of(
              effort.pick(3, 1),
              List.of(true, false),
              bySluice ->
                  bySluice
                      ? new Fork(StartCheckBenchmark.class, "check")
                          .param("folder", folder)
                          .runOnce()
                      : sha256sum(folder));
      String work =
          String.format(
              Locale.ROOT,
              "Check at the start, %,d files of %,d KB",
              layout.files,
              layout.bytesEach / 1000);
      table
          .line(work)
          .sluice(rounds.median(true, Fork.Cost::nanos) / 1e6, "ms")
          .beside("sha256sum", rounds.median(false, Fork.Cost::nanos) / 1e6, "ms")
          .figure(rounds.ratio(true, false, Fork.Cost::nanos), "of its time", Target.atMost(2));
      table
          .line(work + ": heap kept")
          .figure(heapKept(folder) / (double) layout.files, "B for each file");
      Disk.delete(folder);
    }
  }

  private static Path write(Layout layout) {
    Path folder = Built.scratch("start-check");
    Random random = new Random(1);
    byte[] content = new byte[layout.bytesEach];
    for (int i = 0; i < layout.files; i++) {
      random.nextBytes(content);
      Disk.write(
          folder.resolve("app/WEB-INF/classes/com/example/p" + i / 100 + "/Class" + i + ".class"),
          content);
    }
    expect(
        "approve's status", 0, Command.sluice(folder, "approve", "app", "--out", "list").status());
    return folder;
  }

  private static Fork.Cost sha256sum(Path folder) throws IOException, InterruptedException {
    Stopwatch time = new Stopwatch();
    Process check =
        new ProcessBuilder("sha256sum", "--status", "-c", "../list")
            .directory(folder.resolve("app").toFile())
            .start();
    expect("sha256sum's status", 0, check.waitFor());
    return new Fork.Cost(time.seconds() * 1e9, 0);
  }

  private static long heapKept(Path folder) throws IOException, InvalidFile {
    StartCheckBenchmark check = new StartCheckBenchmark();
    check.folder = folder.toString();
    check.readPolicy();
    long before = heapInUse();
    List<Object> kept = List.of(check.check(), ListFormat.read(folder.resolve("list")));
    try {
      return heapInUse() - before;
    } finally {
      Reference.reachabilityFence(kept);
    }
  }

  private static long heapInUse() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }
}
