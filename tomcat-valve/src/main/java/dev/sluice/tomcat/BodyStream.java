package dev.sluice.tomcat;

import static java.util.Objects.requireNonNull;

import dev.sluice.request.BufferedBody;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.coyote.ActionCode;
import org.apache.coyote.ContinueResponseTiming;
import org.apache.coyote.Request;
import org.apache.tomcat.util.net.ApplicationBufferHandler;
import org.jspecify.annotations.Nullable;

/** Reads a body from the connection, without the servlet request learning that it was read. */
public final class BodyStream extends InputStream
    implements ApplicationBufferHandler, BufferedBody {
  private static final int SCRATCH_BYTES = 8192;

  private final Request request;
  private @Nullable ByteBuffer chunk;
  private boolean started;
  private boolean ended;
  private @Nullable IOException failure;

  public BodyStream(Request request) {
    this.request = request;
  }

  /** One that never tells a waiting client to send. */
  public static BodyStream uninvited(Request request) {
    BodyStream stream = new BodyStream(request);
    stream.started = true;
    return stream;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!awaitBytes()) {
      return -1;
    }
    int count = Math.min(length, requireNonNull(chunk).remaining());
    chunk.get(into, offset, count);
    return count;
  }

  @Override
  public @Nullable ByteBuffer ifWhole() throws IOException {
    return awaitBytes() && request.isFinished() ? chunk : null;
  }

  /** Why the body broke off, if it did. */
  @Nullable IOException failure() {
    return failure;
  }

  /** What was taken from the connection and not read from here. */
  @Nullable ByteBuffer leftover() {
    return ended || chunk == null || !chunk.hasRemaining() ? null : chunk;
  }

  @Override
  public void setByteBuffer(ByteBuffer buffer) {
    chunk = buffer;
  }

  /** The body that FORM login saved is copied into the handler's own buffer. */
  @Override
  public ByteBuffer getByteBuffer() {
    if (chunk == null) {
      chunk = ByteBuffer.wrap(new byte[SCRATCH_BYTES], 0, 0);
    }
    return chunk;
  }

  @Override
  public void expand(int size) {
    // Only the buffer for headers is ever asked to grow.
  }

  private boolean awaitBytes() throws IOException {
    while (!ended && (chunk == null || !chunk.hasRemaining())) {
      fill();
    }
    return !ended;
  }

  private void fill() throws IOException {
    if (!started && request.hasExpectation()) {
      askClientToContinue();
    }
    started = true;
    chunk = null;
    try {
      ended = request.getInputBuffer().doRead(this) < 0;
    } catch (IOException e) {
      ended = true;
      failure = e;
      // What follows on this connection can no longer be told from a new request.
      request.action(ActionCode.DISABLE_SWALLOW_INPUT, null);
      throw e;
    }
  }

  private void askClientToContinue() {
    try {
      request.action(ActionCode.ACK, ContinueResponseTiming.ON_REQUEST_BODY_READ);
    } catch (NoClassDefFoundError expected) {
      // A Tomcat from before this setting has already asked.
    }
  }
}
