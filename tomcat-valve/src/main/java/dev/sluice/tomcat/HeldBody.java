package dev.sluice.tomcat;

import static java.util.Objects.requireNonNull;

import dev.sluice.request.Spool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.coyote.ActionCode;
import org.apache.coyote.ActionHook;
import org.apache.coyote.InputBuffer;
import org.apache.coyote.Request;
import org.apache.tomcat.util.net.ApplicationBufferHandler;
import org.jspecify.annotations.Nullable;

/**
 * Gives back a body that was read for scanning, beneath the Servlet API. Tomcat then parses,
 * decodes and streams it as if it had just arrived, and goes on to any part that was not read.
 *
 * <p>The input buffer and the action hook belong to the connection, so they are put back when the
 * request ends. Should that be missed, the next request finds this one stale and is never given its
 * bytes.
 */
public final class HeldBody implements InputBuffer, ActionHook {
  private final Request request;
  private final InputBuffer connection;
  private final ActionHook processor;
  private final Spool spool;
  private final Spool.Replay replay;
  private final BooleanSupplier isCurrent;
  private final @Nullable IOException failure;
  private @Nullable ByteBuffer unscanned;
  private volatile boolean released;

  private HeldBody(Request request, Spool spool, BodyStream source, BooleanSupplier isCurrent) {
    this.request = request;
    this.connection = request.getInputBuffer();
    this.processor = Internals.hookOf(request);
    this.spool = spool;
    this.replay = spool.replay();
    this.unscanned = source.leftover();
    this.failure = source.failure();
    this.isCurrent = isCurrent;
  }

  /** Puts what was taken from the source back in front of the request's body. */
  public static HeldBody giveBack(
      Request request, Spool spool, BodyStream source, BooleanSupplier isCurrent) {
    HeldBody body = new HeldBody(request, spool, source, isCurrent);
    request.setInputBuffer(body);
    Internals.setHook(request, body);
    return body;
  }

  static ActionHook processorBehind(ActionHook hook) {
    return hook instanceof HeldBody ? processorBehind(((HeldBody) hook).processor) : hook;
  }

  public void release() {
    released = true;
    if (request.getInputBuffer() == this) {
      request.setInputBuffer(connection);
    }
    if (Internals.hasHook(request, this)) {
      Internals.setHook(request, processor);
    }
    spool.close();
  }

  @Override
  public int doRead(ApplicationBufferHandler handler) throws IOException {
    if (held() == 0) {
      if (failure != null && !released) {
        throw failure;
      }
      return connection.doRead(handler);
    }
    ByteBuffer next;
    if (replay.remaining() > 0) {
      next = replay.next();
    } else {
      next = requireNonNull(unscanned);
      unscanned = null;
    }
    handler.setByteBuffer(next);
    return next.remaining();
  }

  @Override
  public int available() {
    int held = held();
    return held > 0 ? held : connection.available();
  }

  /** The connection would tell a non-blocking reader that the body is over, or never ready. */
  @Override
  public void action(ActionCode code, Object parameter) {
    int held = remaining() == 0 ? 0 : held();
    if (held == 0) {
      processor.action(code, parameter);
      return;
    }
    switch (code) {
      case REQUEST_BODY_FULLY_READ:
        ((AtomicBoolean) parameter).set(false);
        break;
      case NB_READ_INTEREST:
        ((AtomicBoolean) parameter).set(true);
        break;
      case AVAILABLE:
        request.setAvailable(held);
        break;
      case ACK:
        // The client was told to continue before the body was read.
        break;
      default:
        processor.action(code, parameter);
    }
  }

  private int held() {
    if (!released && !isCurrent.getAsBoolean()) {
      release();
    }
    return released ? 0 : (int) Math.min(remaining(), Integer.MAX_VALUE);
  }

  private long remaining() {
    return replay.remaining() + (unscanned == null ? 0 : unscanned.remaining());
  }
}
