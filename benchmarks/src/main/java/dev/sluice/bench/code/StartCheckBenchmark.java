package dev.sluice.bench.code;

import static dev.sluice.bench.measure.Answers.expect;
import static java.util.Objects.requireNonNull;

import dev.sluice.approval.DeployedCode;
import dev.sluice.approval.ListFormat;
import dev.sluice.approval.Terms;
import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Approval;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** All that is done before an application starts: reading its list, and hashing its files. */
@State(Scope.Benchmark)
public class StartCheckBenchmark {
  @Param("")
  public String folder = "";

  private @Nullable Approval approval;

  @Setup
  public void readPolicy() throws InvalidFile {
    String policy = "version: 1\napps: {/a: {approved: list}}";
    approval =
        PolicyReader.read(policy, Path.of(folder, "sluice.yaml")).rules().apps().get(0).approval();
  }

  @Benchmark
  public DeployedCode check() throws IOException, InvalidFile {
    DeployedCode code = new DeployedCode(Path.of(folder, "app"));
    Terms terms = new Terms(requireNonNull(approval), ListFormat.read(Path.of(folder, "list")));
    expect("what differs", List.of(), code.ofStart(terms));
    return code;
  }
}
