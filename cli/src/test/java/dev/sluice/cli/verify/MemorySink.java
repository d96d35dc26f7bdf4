package dev.sluice.cli.verify;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.sink.Sink;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A sink that a test can take down. */
final class MemorySink implements Sink {
  final List<AuditRecord> records = new CopyOnWriteArrayList<>();
  volatile boolean down;

  @Override
  public String name() {
    return "memory";
  }

  @Override
  public long position(Origin origin, long remembered) throws IOException {
    requireUp();
    return remembered;
  }

  @Override
  public void take(Origin origin, List<AuditRecord> batch) throws IOException {
    requireUp();
    records.addAll(batch);
  }

  @Override
  public int batchLimit() {
    return 7;
  }

  @Override
  public void close() {}

  private void requireUp() throws IOException {
    if (down) {
      throw new IOException("down");
    }
  }
}
