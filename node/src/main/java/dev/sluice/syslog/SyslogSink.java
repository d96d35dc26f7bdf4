package dev.sluice.syslog;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.sink.Sink;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends every record to a syslog receiver. After a lost connection, some arrive twice. */
public final class SyslogSink implements Sink {
  public static final String NAME = "syslog";

  private static final int BATCH = 200;

  private final SyslogSettings settings;
  private final ResendWindow window;
  private volatile @Nullable Connection connection;
  private volatile boolean closed;
  private volatile boolean allArrived;

  public SyslogSink(SyslogSettings settings) {
    this.settings = settings;
    this.window = new ResendWindow(settings.resend, System::nanoTime);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public long position(Origin origin, long remembered) throws IOException {
    long position = window.position(remembered);
    // A step back must reach the cursor even in an outage, to outlast a restart and hold retention.
    if (position == remembered) {
      confirm(origin);
    }
    return position;
  }

  @Override
  public void take(Origin origin, List<AuditRecord> records) throws IOException {
    try {
      connected().write(Frames.of(records, settings));
    } catch (IOException e) {
      throw lost(e);
    }
    window.sent(records.get(0).seq(), records.get(records.size() - 1).seq());
  }

  @Override
  public void confirm(Origin origin) throws IOException {
    try {
      connected();
    } catch (IOException e) {
      throw lost(e);
    }
  }

  @Override
  public int batchLimit() {
    return BATCH;
  }

  @Override
  public void close() {
    closed = true;
    Connection last = connection;
    if (last != null) {
      allArrived = last.finish();
      last.close();
    }
  }

  /** A receiver that hangs at the stop may never read what is waiting for it. */
  @Override
  public long settled(long remembered) {
    if (allArrived) {
      return remembered;
    }
    window.connectionLost(false);
    return window.position(remembered);
  }

  private Connection connected() throws IOException {
    Connection current = connection;
    if (current == null) {
      current = new Connection();
      connection = current;
      if (closed) {
        throw new IOException("the sink is closed");
      }
      current.open(settings);
    }
    current.requireOpen();
    return current;
  }

  private IOException lost(IOException cause) {
    Connection last = connection;
    connection = null;
    if (last != null) {
      window.connectionLost(last.wasClosedByPeer());
      last.close();
    }
    boolean turnedDown =
        last != null && last.wasClosedByPeer() && settings.tls && settings.keyStore == null;
    return new IOException(
        settings.address()
            + ": "
            + Causes.describe(cause)
            + (turnedDown ? "; if it wants a client certificate, set key-store" : ""),
        cause);
  }
}
