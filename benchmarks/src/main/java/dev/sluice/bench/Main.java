package dev.sluice.bench;

import dev.sluice.bench.audit.CatchUpRow;
import dev.sluice.bench.audit.VerifyRow;
import dev.sluice.bench.code.StartCheckRow;
import dev.sluice.bench.decision.DecisionRow;
import dev.sluice.bench.decision.PolicyRow;
import dev.sluice.bench.ldap.DirectoryRow;
import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Machine;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.pipeline.PipelineRow;
import dev.sluice.bench.scan.ScanRow;
import dev.sluice.bench.server.ApprovedPageRow;
import dev.sluice.bench.server.HandlersRow;
import dev.sluice.bench.server.LoadRow;
import dev.sluice.bench.server.PinnedRow;
import dev.sluice.bench.server.SelectRow;
import dev.sluice.bench.server.SigningRow;
import dev.sluice.bench.server.StartRow;
import dev.sluice.bench.server.TokensRow;
import dev.sluice.bench.soak.SoakRow;
import dev.sluice.testing.server.Installed;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measures the rows that are named, or all but the soak, and prints one table. */
public final class Main {
  private static final String SOAK = "soak";

  private Main() {}

  public static void main(String[] args) throws Exception {
    Map<String, Row> rows = rows();
    List<String> names = new ArrayList<>(List.of(args));
    Effort effort = names.remove("--quick") ? Effort.QUICK : Effort.FULL;
    for (String name : names) {
      if (!rows.containsKey(name)) {
        System.err.println("No row \"" + name + "\". The rows: " + String.join(" ", rows.keySet()));
        System.exit(2);
      }
    }
    rows.keySet().removeIf(name -> names.isEmpty() ? name.equals(SOAK) : !names.contains(name));
    for (Row row : rows.values()) {
      row.programsNeeded().forEach(Main::requireInstalled);
    }

    Table table = new Table();
    try {
      for (Map.Entry<String, Row> row : rows.entrySet()) {
        System.err.println("Measuring " + row.getKey() + "...");
        row.getValue().measure(effort, table);
      }
    } finally {
      // A row that fails does not take the earlier ones with it.
      System.out.print("\n" + Machine.describe() + "\n\n" + table);
    }
  }

  private static Map<String, Row> rows() {
    Map<String, Row> rows = new LinkedHashMap<>();
    rows.put("pinned", new PinnedRow());
    rows.put("handlers", new HandlersRow());
    rows.put("tokens", new TokensRow());
    rows.put("approved", new ApprovedPageRow());
    rows.put("start-check", new StartCheckRow());
    rows.put("decision", new DecisionRow());
    rows.put("pipeline", new PipelineRow());
    rows.put("load", new LoadRow());
    rows.put("signing", new SigningRow());
    rows.put("scan", new ScanRow());
    rows.put("select", new SelectRow());
    rows.put("start", new StartRow());
    rows.put("verify", new VerifyRow());
    rows.put("catch-up", new CatchUpRow());
    rows.put("policy", new PolicyRow());
    rows.put("directory", new DirectoryRow());
    rows.put(SOAK, new SoakRow());
    return rows;
  }

  private static void requireInstalled(String program) {
    if (Installed.find(program).isEmpty()) {
      System.err.println("Install " + program + ", or name rows that do without it.");
      System.exit(2);
    }
  }
}
