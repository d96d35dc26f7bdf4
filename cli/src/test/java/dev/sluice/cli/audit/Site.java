package dev.sluice.cli.audit;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.journal.JournalFile;
import dev.sluice.cli.Run;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.event.Event;
import dev.sluice.postgres.PostgresSink;
import dev.sluice.testing.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A policy file and the journal that it names. */
final class Site {
  final Path policy;

  Site(Path folder, String sinks, String more) throws IOException {
    policy =
        Files.writeString(
            folder.resolve("sluice.yaml"),
            """
        version: 1
        apps: {/reports: {parameters: [report], roots: [/Finance]}}
        audit: {directory: journal, node: node-a, sinks: [%s]}
        %s
        """
                .formatted(sinks, more));
  }

  static Event.Builder refusal(String user, String program) {
    return Event.of("decision")
        .outcome("refused")
        .reason("outside_roots")
        .app("/reports")
        .user(user)
        .program(program)
        .client("192.0.2.7")
        .method("GET")
        .path("/reports/run")
        .policy("9f2c");
  }

  Path journal() {
    return policy.resolveSibling("journal");
  }

  Path firstFile() throws IOException {
    return JournalFile.list(journal()).get(0).path();
  }

  AuditTrail open() throws Exception {
    NodeSettings node = NodeSettings.of(PolicyReader.read(policy));
    return AuditTrail.open(
        node.audit(),
        node.sinksToPostgres() ? List.of(new PostgresSink(node.postgres())) : List.of());
  }

  /** Returns the incident ids. */
  List<String> record(Event.Builder... events) throws Exception {
    try (AuditTrail trail = open()) {
      List<String> ids = Stream.of(events).map(event -> trail.record(event.build()).id()).toList();
      Await.until(
          "the sinks have caught up",
          () -> trail.sinkLag().values().stream().allMatch(lag -> lag == 0));
      return ids;
    }
  }

  Run audit(String command, Object... args) {
    return Run.sluice(
        Stream.concat(Stream.of("audit", command, "--policy", policy), Stream.of(args)).toArray());
  }
}
