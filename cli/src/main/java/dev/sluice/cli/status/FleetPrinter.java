package dev.sluice.cli.status;

import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.database.NodeReport;
import dev.sluice.postgres.Revision;
import dev.sluice.status.Deployment;
import dev.sluice.status.NodeStatus;
import dev.sluice.text.Escapes;
import dev.sluice.text.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** Shows a fleet as a table with each node's problems beneath, or as JSON. */
final class FleetPrinter {
  private final Fleet fleet;

  FleetPrinter(Fleet fleet) {
    this.fleet = fleet;
  }

  void print(Terminal out) {
    if (fleet.nodes.isEmpty()) {
      out.println("No node has reported to this database.");
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(Arrays.asList("NODE", "STATE", "RULES", "APPS", "LAG", "LAST HEARD"));
    fleet.nodes.forEach(node -> rows.add(row(node)));
    printTable(rows, out);
    for (FleetNode node : fleet.nodes) {
      if (node.diagnosis.problems() > 0) {
        out.println();
        out.println(nameOf(node) + ":");
        node.diagnosis.printProblems(out);
      }
    }
    long healthy = fleet.nodes.stream().filter(FleetNode::isHealthy).count();
    out.println();
    out.println(
        "Healthy: "
            + Words.number(healthy)
            + " of "
            + Words.count(fleet.nodes.size(), "node")
            + ".");
  }

  Json toJson() {
    Revision newest = fleet.newest;
    return new Json()
        .put("healthy", fleet.isHealthy())
        .put("revision", newest == null ? null : newest.number)
        .put("nodes", fleet.nodes, FleetNode::toJson);
  }

  private List<String> row(FleetNode node) {
    NodeStatus status = node.sighting.running();
    return Arrays.asList(
        nameOf(node),
        node.summary(),
        status == null ? "-" : rulesOf(status),
        status == null ? "-" : appsOf(status),
        status == null ? "-" : Words.number(status.sinkLag.values().stream().reduce(0L, Math::max)),
        NodeChecks.toSecond(node.report.reported).toString());
  }

  private String nameOf(FleetNode node) {
    NodeReport report = node.report;
    boolean shared =
        fleet.nodes.stream().filter(n -> n.report.node.equals(report.node)).count() > 1;
    return shared ? report.node + ":" + report.directory : report.node;
  }

  private static String rulesOf(NodeStatus status) {
    return status.rulesFromDatabase
        ? status.policySource
        : String.format(Locale.ROOT, "file %.12s", status.policyHash);
  }

  private static String appsOf(NodeStatus status) {
    Map<Deployment.State, Integer> counts = new EnumMap<>(Deployment.State.class);
    for (Deployment deployment : status.deployments) {
      if (status.apps.contains(deployment.path)) {
        counts.merge(deployment.state, 1, Integer::sum);
      }
    }
    StringJoiner text = new StringJoiner(", ").setEmptyValue("none");
    counts.forEach((state, count) -> text.add(count + " " + state.label()));
    return text.toString();
  }

  private static void printTable(List<List<String>> rows, Terminal out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      row.replaceAll(Escapes::terminal);
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        line.append(String.format(Locale.ROOT, "%-" + (widths[column] + 2) + "s", row.get(column)));
      }
      out.println(line.toString().replaceFirst(" +$", ""));
    }
  }
}
