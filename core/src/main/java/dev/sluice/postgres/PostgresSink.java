package dev.sluice.postgres;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.sink.Sink;
import dev.sluice.name.Origin;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * Copies a node's journal into PostgreSQL, each record exactly once. A batch is one COPY, which
 * commits whole or not at all; after any doubt the database itself says how far it has come; and
 * the primary key stops a batch that was given up from landing beside its repeat.
 */
public final class PostgresSink implements Sink {
  private static final int BATCH_LIMIT = 10_000;

  private final Session session;
  private final RecordRows rows = new RecordRows();
  private long fileKey;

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
          return file.retired ? Long.MAX_VALUE : file.lastSeq;
        });
  }

  @Override
  public void take(Origin origin, List<AuditRecord> records) throws IOException {
    ByteBuffer input = rows.encode(fileKey, records);
    session.call(
        connection -> {
          CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn(RecordRows.COPY);
          copy.writeToCopy(input.array(), input.arrayOffset(), input.position());
          return copy.endCopy();
        });
    session.resetPatience();
  }

  @Override
  public int batchLimit() {
    return BATCH_LIMIT;
  }

  @Override
  public void close() {
    session.close();
  }
}
