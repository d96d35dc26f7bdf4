package dev.sluice.postgres;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.sink.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * Copies a node's journal into PostgreSQL, each record exactly once. A batch is one COPY, which
 * commits whole or not at all; after any doubt the database itself says how far it has come; and
 * the primary key stops a batch that was given up from landing beside its repeat.
 *
 * <p>A promoted standby may lack the last batches, and behind a pooler the connection survives
 * that. So each batch first checks, in its own transaction, that the one before it is still there.
 */
public final class PostgresSink implements Sink {
  private static final int BATCH_LIMIT = 10_000;

  private final Session session;
  private final RecordRows rows = new RecordRows();
  private long fileKey;
  private long lastSeq;

  /** Does not connect, so a node starts while its database is down. */
  public PostgresSink(PostgresSettings settings) throws IOException {
    Database.checkSettings(settings);
    this.session = new Session(settings, "sink", connection -> true);
  }

  @Override
  public String name() {
    return "postgres";
  }

  @Override
  public long position(Origin origin, long remembered) throws IOException {
    return session.call(
        connection -> {
          StoredFile file = StoredFile.register(connection, origin);
          fileKey = file.key;
          lastSeq = file.lastSeq;
          return file.retired ? Long.MAX_VALUE : file.lastSeq;
        });
  }

  @Override
  public void take(Origin origin, List<AuditRecord> records) throws IOException {
    ByteBuffer input = rows.encode(fileKey, records);
    session.call(
        connection -> {
          connection.setAutoCommit(false);
          requireNothingLost(connection, origin);
          CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn(RecordRows.COPY);
          copy.writeToCopy(input.array(), input.arrayOffset(), input.position());
          copy.endCopy();
          connection.commit();
          connection.setAutoCommit(true);
          return true;
        });
    lastSeq = records.get(records.size() - 1).seq();
    session.resetPatience();
  }

  @Override
  public void confirm(Origin origin) throws IOException {
    session.call(connection -> requireNothingLost(connection, origin));
  }

  @Override
  public int batchLimit() {
    return BATCH_LIMIT;
  }

  @Override
  public void close() {
    session.close();
  }

  private StoredFile requireNothingLost(Connection connection, Origin origin) throws SQLException {
    StoredFile file = StoredFile.find(connection, origin);
    if (file == null || file.key != fileKey || (file.lastSeq < lastSeq && !file.retired)) {
      throw new SQLException("the database has lost records, as after a failover or a restore");
    }
    return file;
  }
}
