package dev.sluice.agent.javax;

import static java.util.Objects.requireNonNull;

import dev.sluice.request.Spool;
import java.io.IOException;
import java.io.InputStream;
import javax.servlet.AsyncContext;
import javax.servlet.ReadListener;
import javax.servlet.ServletInputStream;
import javax.servlet.ServletRequest;
import org.jspecify.annotations.Nullable;

/** The spooled bytes, and then any that were left unread. They are always ready. */
final class ReplayStream extends ServletInputStream {
  private final ServletRequest request;
  private final InputStream spooled;
  private final ServletInputStream unread;
  private long spooledLeft;
  private boolean ended;
  private @Nullable ReadListener listener;
  private boolean dispatchReturned;
  private boolean offering;
  private boolean toldOfEnd;

  ReplayStream(ServletRequest request, Spool spool, ServletInputStream unread) {
    this.request = request;
    this.spooled = spool.open();
    this.spooledLeft = spool.size();
    this.unread = unread;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public synchronized int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    int count = (spooledLeft > 0 ? spooled : unread).read(into, offset, length);
    spooledLeft -= spooledLeft > 0 ? count : 0;
    ended = count < 0;
    if (listener != null && !offering && isFinished()) {
      offer();
    }
    return count;
  }

  @Override
  public synchronized int available() throws IOException {
    return spooledLeft > 0 ? (int) Math.min(spooledLeft, Integer.MAX_VALUE) : unread.available();
  }

  @Override
  public synchronized boolean isFinished() {
    return ended || (spooledLeft == 0 && unread.isFinished());
  }

  @Override
  public boolean isReady() {
    return !isFinished();
  }

  @Override
  public synchronized void setReadListener(ReadListener reader) {
    if (listener != null || !request.isAsyncStarted()) {
      throw new IllegalStateException("a request takes one ReadListener, once it is async");
    }
    listener = requireNonNull(reader);
    if (dispatchReturned) {
      offer();
    }
  }

  /** Parsing a body as parameters or parts uses it up. */
  synchronized void skipSpool() {
    spooledLeft = 0;
  }

  /** A container calls a listener only after the servlet that set it has returned. */
  synchronized void dispatchReturned() {
    if (!dispatchReturned && listener != null) {
      offer();
    }
    dispatchReturned = true;
  }

  private void offer() {
    offering = true;
    ReadListener reader = requireNonNull(listener);
    AsyncContext context = AsyncContexts.of(request);
    if (context != null) {
      context.start(() -> tell(reader));
    }
  }

  private void tell(ReadListener reader) {
    try {
      if (!isFinished()) {
        reader.onDataAvailable();
      }
      if (endIsNews()) {
        reader.onAllDataRead();
      }
    } catch (IOException | RuntimeException e) {
      reader.onError(e);
    }
  }

  private synchronized boolean endIsNews() {
    offering = false;
    boolean news = isFinished() && !toldOfEnd;
    toldOfEnd |= news;
    return news;
  }
}
