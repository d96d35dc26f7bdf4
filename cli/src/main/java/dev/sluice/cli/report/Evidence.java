package dev.sluice.cli.report;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.access.JournalOptions;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.database.NodeReport;
import dev.sluice.cli.database.StoredJournal;
import dev.sluice.cli.database.StoredTrail;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.trail.FleetCheck;
import dev.sluice.cli.trail.JournalCheck;
import dev.sluice.cli.trail.RootKeys;
import dev.sluice.cli.trail.SignatureOptions;
import dev.sluice.config.NodeSettings;
import dev.sluice.policy.Policy;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusFile;
import dev.sluice.status.StatusJson;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that the report takes from the trail: one node's directory, or a fleet's database. */
final class Evidence {
  final Digest digest;
  final Query period;
  final CodeHistory code;
  final List<NodeHistory> nodes = new ArrayList<>();
  final ChangeLog changes = new ChangeLog();

  /** Taken before anything is read, so that the reading's own time is not a node's silence. */
  final Instant now = Instant.now();

  Evidence(Digest digest, Query period) {
    this.digest = digest;
    this.period = period;
    this.code = new CodeHistory(period);
  }

  /** The reader wants all of the journal, since how things stood is set before the period. */
  Consumer<AuditRecord> add(NodeHistory node) {
    nodes.add(node);
    return node.andThen(changes.readerFor(node))
        .andThen(code.readerFor(node))
        .andThen(
            record -> {
              if (period.test(record)) {
                digest.accept(record);
              }
            });
  }

  List<String> nodeNames() {
    return nodes.stream().map(node -> node.name).distinct().collect(Collectors.toList());
  }

  NodeHistory readDirectory(JournalOptions journal, Policy policy, Terminal err)
      throws CannotRun, IOException {
    Path directory = journal.directory.orThatOf(policy);
    NodeStatus status = statusIn(directory);
    NodeHistory node =
        new NodeHistory(NodeSettings.of(policy).audit().node(), directory.toString());
    journal.readWhole(policy, err, add(node));
    if (status != null) {
      node.confirm(status);
    }
    return node;
  }

  FleetCheck readDatabase(
      StoredTrail trail,
      RootKeys keys,
      SignatureOptions publicKeys,
      Set<String> known,
      Terminal err)
      throws CannotRun, IOException {
    Map<StoredJournal, NodeHistory> histories = new HashMap<>();
    FleetCheck fleet =
        FleetCheck.of(
            trail,
            keys,
            publicKeys,
            known,
            journal ->
                add(histories.computeIfAbsent(journal, j -> new NodeHistory(j.node, j.directory))),
            err);
    List<NodeReport> reports = trail.reports();
    for (JournalCheck check : fleet.journals) {
      NodeHistory node = requireNonNull(histories.get(check.journal));
      node.integrity = check.integrity();
      reports.stream()
          .filter(r -> r.node.equals(check.journal.node) && r.directory.equals(node.directory))
          .forEach(report -> confirm(node, report));
    }
    fleet.withoutRecords.forEach(r -> nodes.add(new NodeHistory(r.node, r.directory)));
    return fleet;
  }

  /** A node that has records yet to send may have more to say about the time since its last. */
  private static void confirm(NodeHistory node, NodeReport report) {
    try {
      NodeStatus status = StatusJson.parse(report.status);
      if (status.sinkLag.getOrDefault("postgres", 1L) == 0) {
        node.confirm(status);
      }
    } catch (IOException unreadable) {
      // It confirms nothing, so the page calls that time unknown.
    }
  }

  private static @Nullable NodeStatus statusIn(Path directory) {
    try {
      return new StatusFile(directory).read();
    } catch (IOException unreadable) {
      return null;
    }
  }
}
