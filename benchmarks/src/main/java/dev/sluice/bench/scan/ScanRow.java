package dev.sluice.bench.scan;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Fork;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import org.openjdk.jmh.runner.RunnerException;

/** Scanning a large body, beside Commons FileUpload's streaming parser and jackson-core. */
public final class ScanRow implements Row {
  @Override
  public void measure(Effort effort, Table table) throws Exception {
    int size = effort.pick(100, 10);
    for (Content content : Content.values()) {
      String work = "Scan, " + size + " MB, " + content.label;
      double peer = speed("fileUpload", content, size);
      double alone = speed("sluice", content, size);
      double spooled = speed("sluiceWithSpool", content, size);
      double larger = speed("sluice", content, 4 * size);
      table
          .line(work)
          .sluice(alone, "MB/s")
          .beside("FileUpload", peer, "MB/s")
          .figure(alone / peer, "times as fast", Target.atLeast(2));
      table
          .line(work + ", also kept in a file")
          .sluice(spooled, "MB/s")
          .beside("FileUpload, keeping nothing", peer, "MB/s")
          .figure(spooled / peer, "times as fast", Target.atLeast(2));
      table
          .line(work + ", four times the size")
          .sluice(larger, "MB/s")
          .figure(4 * alone / larger, "times the time", Target.atMost(5));
    }
    double ours = speed(new Fork(JsonBenchmark.class, "sluice"), size);
    double jackson = speed(new Fork(JsonBenchmark.class, "jackson"), size);
    table
        .line("Scan, " + size + " MB of JSON, also kept in a file")
        .sluice(ours, "MB/s")
        .beside("jackson-core, skipping it", jackson, "MB/s")
        .figure(ours / jackson, "of its speed", Target.atLeast(0.8));
  }

  private static double speed(String method, Content content, int megabytes)
      throws RunnerException {
    return speed(new Fork(ScanBenchmark.class, method).param("content", content), megabytes);
  }

  private static double speed(Fork fork, int megabytes) throws RunnerException {
    fork.param("megabytes", megabytes).heap(200 + 3 * megabytes);
    return megabytes / (fork.run(1400, 2000).nanos() / 1e9);
  }
}
