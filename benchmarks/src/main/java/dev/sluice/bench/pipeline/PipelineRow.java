package dev.sluice.bench.pipeline;

import static dev.sluice.bench.site.Guarding.AGENT;
import static dev.sluice.bench.site.Guarding.BARE;
import static dev.sluice.bench.site.Guarding.VALVE;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Fork;
import dev.sluice.bench.measure.Fork.Cost;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Shape;
import dev.sluice.bench.site.Site;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Disk;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** The time and allocation that Sluice adds to a request, which a load run is too noisy to show. */
public final class PipelineRow implements Row {
  @Override
  public void measure(Effort effort, Table table) throws Exception {
    for (Shape shape : List.of(Shape.GET, Shape.POST)) {
      Rounds<Guarding, Cost> rounds =
          Rounds.of(effort.pick(5, 1), List.of(BARE, VALVE, AGENT), way -> cost(way, shape));
      for (Guarding guarding : List.of(VALVE, AGENT)) {
        String work = "Pipeline, " + shape.label + ", " + guarding.label();
        double nanos = rounds.least(guarding, Cost::nanos);
        double bareNanos = rounds.least(BARE, Cost::nanos);
        Table.Line time = table.line(work).sluice(nanos, "ns").beside("bare", bareNanos, "ns");
        if (shape == Shape.GET) {
          time.figure(nanos - bareNanos, "ns added", Target.atMost(1000));
        } else {
          time.figure(nanos - bareNanos, "ns added");
        }
        double bytes = rounds.median(guarding, Cost::bytes);
        double bareBytes = rounds.median(BARE, Cost::bytes);
        table
            .line(work + ": allocation")
            .sluice(bytes, "B")
            .beside("bare", bareBytes, "B")
            .figure(bytes - bareBytes, "B added");
      }
    }
  }

  private static Cost cost(Guarding guarding, Shape shape) throws RunnerException {
    Path base = Built.scratch("pipeline");
    Path policy = Disk.write(base.resolve(PipelineBenchmark.POLICY_FILE), Site.POLICY);
    Site.app().writeTo(base.resolve("app"), false);
    Fork fork =
        new Fork(PipelineBenchmark.class, "request")
            .param("guarding", guarding)
            .param("shape", shape)
            .param("base", base);
    if (guarding == AGENT) {
      fork.jvm("-javaagent:" + Built.AGENT + "=" + policy);
    }
    return fork.run(4000, 2000);
  }
}
