package dev.sluice.agent.undertow;

import static java.util.Objects.requireNonNull;

import dev.sluice.request.BodyHeaders;
import dev.sluice.request.ContainerBody;
import dev.sluice.request.FieldSink;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.Spool;
import dev.sluice.request.SpoolBudget;
import dev.sluice.request.UnreadableRequest;
import io.undertow.UndertowMessages;
import io.undertow.connector.PooledByteBuffer;
import io.undertow.server.Connectors;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.handlers.form.FormData;
import io.undertow.server.handlers.form.FormDataParser;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.xnio.channels.Channels;
import org.xnio.channels.StreamSourceChannel;

/**
 * Reads a body beneath the Servlet API, and hands it back in the way of Undertow's own request
 * buffering. Undertow then parses it with its own limits and encodings.
 */
final class UndertowBody implements ContainerBody {
  private static final int CHUNK_BYTES = 256 * 1024;

  private final HttpServerExchange exchange;
  private final Supplier<BodyHeaders> headers;
  private final SpoolBudget budget;
  private @Nullable Spool spool;
  private boolean whole;
  private volatile boolean released;
  private boolean refusedAsTooBig;

  UndertowBody(HttpServerExchange exchange, Supplier<BodyHeaders> headers, SpoolBudget budget) {
    this.headers = headers;
    this.exchange = exchange;
    this.budget = budget;
  }

  @Override
  public BodyHeaders headers() {
    return headers.get();
  }

  @Override
  public synchronized State scanIfUnread(
      BodyHeaders headers, RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException {
    if (whole) {
      try (Spool copy = new Spool(budget)) {
        scanner.scanBody(headers, requireNonNull(spool).open(), copy, sink);
      }
    } else if (parsedForm() != null) {
      return headers.isMultipart() ? State.PARSED_AS_PARTS : State.PARSED_AS_FORM;
    } else if (spool == null && exchange.isRequestChannelAvailable()) {
      take(headers, scanner, sink);
    } else {
      return State.TAKEN;
    }
    return State.UNREAD;
  }

  /** To ask the request for them would use up the body, and fix its encoding. */
  @Override
  public Map<String, String[]> parsedParameters() {
    Map<String, String[]> all = new HashMap<>();
    exchange
        .getQueryParameters()
        .forEach((name, values) -> all.put(name, values.toArray(new String[0])));
    FormData form = parsedForm();
    if (form != null) {
      for (String name : form) {
        Stream<String> fields =
            form.get(name).stream()
                .filter(value -> !isFile(value))
                .map(FormData.FormValue::getValue);
        all.put(
            name,
            Stream.concat(Stream.of(all.getOrDefault(name, new String[0])), fields)
                .toArray(String[]::new));
      }
    }
    return all;
  }

  @Override
  public List<String> parsedFiles() {
    FormData form = requireNonNull(parsedForm());
    List<String> names = new ArrayList<>();
    form.forEach(names::add);
    names.removeIf(name -> form.get(name).stream().noneMatch(UndertowBody::isFile));
    return names;
  }

  private static boolean isFile(FormData.FormValue value) {
    return value.getFileName() != null;
  }

  /** A form that a listener or a login has had Undertow parse. */
  private @Nullable FormData parsedForm() {
    return exchange.getAttachment(FormDataParser.FORM_DATA);
  }

  @Override
  public synchronized void release() {
    released = true;
    if (spool != null) {
      spool.close();
    }
  }

  private void take(BodyHeaders headers, RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException {
    Spool taken = new Spool(budget);
    spool = taken;
    try {
      scanner.scanBody(headers, new ChannelStream(exchange.getRequestChannel()), taken, sink);
    } finally {
      if (taken.size() > 0) {
        Connectors.ungetRequestBytes(exchange, chunksOf(taken));
      }
      Connectors.resetRequestChannel(exchange);
    }
  }

  private PooledByteBuffer[] chunksOf(Spool taken) {
    DataInputStream bytes = new DataInputStream(taken.open());
    List<PooledByteBuffer> chunks = new ArrayList<>();
    for (long left = taken.size(); left > 0; left -= CHUNK_BYTES) {
      chunks.add(new Chunk(bytes, (int) Math.min(left, CHUNK_BYTES)));
    }
    return chunks.toArray(new PooledByteBuffer[0]);
  }

  /**
   * Undertow sets its limit on a multipart body only when the application asks for the parts. It
   * counts what comes from the connection, and so nothing that is handed back.
   */
  private void requireWithinLimit() {
    long limit = exchange.getMaxEntitySize();
    if (!released && !refusedAsTooBig && limit > 0 && requireNonNull(spool).size() > limit) {
      refusedAsTooBig = true; // Once, so that Undertow can still discard the rest.
      throw new IllegalStateException(UndertowMessages.MESSAGES.requestEntityWasTooLarge(limit));
    }
  }

  private final class ChannelStream extends InputStream {
    private final StreamSourceChannel channel;

    ChannelStream(StreamSourceChannel channel) {
      this.channel = channel;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = Channels.readBlocking(channel, ByteBuffer.wrap(into, offset, length));
      whole = count < 0;
      return count;
    }
  }

  /** Loaded when Undertow gets to it, so that a body of any size holds one chunk in memory. */
  private final class Chunk implements PooledByteBuffer {
    private final DataInputStream bytes;
    private final int length;
    private @Nullable ByteBuffer buffer;

    Chunk(DataInputStream bytes, int length) {
      this.bytes = bytes;
      this.length = length;
    }

    @Override
    public ByteBuffer getBuffer() {
      if (buffer == null) {
        requireWithinLimit();
        // After the request, Undertow reads what is left only to discard it.
        byte[] content = new byte[released ? 0 : length];
        try {
          bytes.readFully(content);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        buffer = ByteBuffer.wrap(content);
      }
      return buffer;
    }

    /** Undertow also calls this once the response is whole, when the application may still read. */
    @Override
    public void close() {
      if (buffer != null && !buffer.hasRemaining()) {
        buffer = ByteBuffer.allocate(0);
      }
    }

    @Override
    public boolean isOpen() {
      return !released;
    }
  }
}
