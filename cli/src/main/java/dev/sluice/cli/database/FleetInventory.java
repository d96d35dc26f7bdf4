package dev.sluice.cli.database;

import dev.sluice.inventory.CatalogJson;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.postgres.Database;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Schema;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The inventories of all nodes, added up. */
public final class FleetInventory {
  private static final String REPORTS =
      "select i.node, i.inventory, coalesce(n.forgotten, false) from sluice.inventories i"
          + " left join sluice.nodes n using (node, directory, database_user) order by i.reported desc";
  private static final String SILENT =
      "select distinct node from sluice.fleet f where not exists (select from sluice.inventories i"
          + " where i.node = f.node and i.directory = f.directory) order by node";

  public final ProgramCatalog catalog;

  /** What the sum leaves out, a sentence each. */
  public final List<String> gaps = new ArrayList<>();

  private static final class Report {
    final String node;
    final String text;
    final boolean forgotten;

    Report(ResultSet row) throws SQLException {
      node = row.getString(1);
      text = row.getString(2);
      forgotten = row.getBoolean(3);
    }
  }

  private FleetInventory(Connection connection) throws SQLException {
    if (!Schema.holdsInventories(connection)) {
      gaps.add("the database's tables hold no programs of nodes yet; run: sluice audit setup");
      catalog = ProgramCatalog.EMPTY;
      return;
    }
    ProgramCatalog present = ProgramCatalog.EMPTY;
    ProgramCatalog gone = ProgramCatalog.EMPTY;
    for (Report report : Database.select(connection, Report::new, REPORTS)) {
      try {
        ProgramCatalog own = CatalogJson.parse(report.text);
        present = report.forgotten ? present : present.plus(own);
        gone = report.forgotten ? gone.plus(own) : gone;
      } catch (IOException e) {
        gaps.add("the runs on " + report.node + " are not counted: " + Causes.describe(e));
      }
    }
    catalog = present.withRunsOf(gone);
    List<String> silent = Database.select(connection, row -> row.getString(1), SILENT);
    if (!silent.isEmpty()) {
      gaps.add(
          "no inventory has come from "
              + String.join(", ", silent)
              + ", so runs there are not counted");
    }
  }

  public static FleetInventory read(PostgresSettings settings) throws IOException {
    return Database.using(settings, FleetInventory::new);
  }
}
