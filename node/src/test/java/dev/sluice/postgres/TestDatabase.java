package dev.sluice.postgres;

import dev.sluice.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.List;

/** A database after setup, with a user for nodes. */
public final class TestDatabase {
  public static final String PASSWORD = "correct horse 'battery'";

  public final String url;
  public final PostgresSettings owner;
  public final PostgresSettings node;

  public TestDatabase(Path folder) throws IOException, SQLException {
    url = TestPostgres.shared().newDatabase();
    Path password = Files.writeString(folder.resolve("db.password"), PASSWORD + "\n");
    Files.setPosixFilePermissions(password, PosixFilePermissions.fromString("rw-------"));
    owner = new PostgresSettings(url, TestPostgres.SUPERUSER, null);
    node = new PostgresSettings(url, "sluice", password);
    Schema.setUp(owner, node);
  }

  public List<String> sql(String sql) throws SQLException {
    return TestPostgres.sql(url, sql);
  }

  public PostgresSink sink() throws IOException {
    return new PostgresSink(node);
  }

  /** Stores the next revision, valid or not. */
  public void push(String text, String hash) throws IOException {
    Database.using(
        owner,
        connection -> {
          Database.execute(
              connection,
              "insert into sluice.revisions (number, author, message, hash, content) select count(*) + 1, 'ada', '', ?, ? from sluice.revisions",
              hash,
              text);
          return true;
        });
  }
}
