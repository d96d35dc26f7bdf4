package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;

/**
 * One permitted request, repeated over loopback by a client that never sleeps. A server would pay
 * for waking a client on its own machine, which no real server does.
 */
final class Client implements AutoCloseable {
  private static final String LENGTH = "\r\nContent-Length: ";
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Selector selector = Selector.open();
  private final ByteBuffer request;

  private long answers;

  Client(Server server, Call call, int connections) throws IOException {
    request = ByteBuffer.allocateDirect(call.bytes().length).put(call.bytes());
    for (int i = 0; i < connections; i++) {
      connect(server.port);
    }
  }

  /** So far. Each had the status 200. */
  long answers() {
    return answers;
  }

  private void connect(int port) throws IOException {
    SocketChannel channel =
        SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
    channel.register(selector, SelectionKey.OP_READ, ByteBuffer.allocate(4096));
  }

  /** Returns the answers a second. */
  double repeatFor(Duration length) throws IOException {
    long before = answers;
    long start = System.nanoTime();
    long end = start + length.toNanos();
    for (SelectionKey key : selector.keys()) {
      send(key);
    }
    for (int waiting = selector.keys().size(); waiting > 0; ) {
      selector.selectNow();
      long overdue = System.nanoTime() - end;
      expect("an answer in time", true, overdue < PATIENCE.toNanos());
      for (SelectionKey key : selector.selectedKeys()) {
        if (isAnswered(key)) {
          answers++;
          if (overdue < 0) {
            send(key);
          } else {
            waiting--;
          }
        }
      }
      selector.selectedKeys().clear();
    }
    return (answers - before) * 1e9 / (System.nanoTime() - start);
  }

  private void send(SelectionKey key) throws IOException {
    ((ByteBuffer) key.attachment()).clear();
    request.rewind();
    while (request.hasRemaining()) {
      ((SocketChannel) key.channel()).write(request);
    }
  }

  private static boolean isAnswered(SelectionKey key) throws IOException {
    ByteBuffer answer = (ByteBuffer) key.attachment();
    expect("a closed connection", false, ((SocketChannel) key.channel()).read(answer) < 0);
    String text = new String(answer.array(), answer.arrayOffset(), answer.position(), ISO_8859_1);
    int body = text.indexOf("\r\n\r\n") + 4;
    if (body < 4) {
      return false;
    }
    int length = text.indexOf(LENGTH) + LENGTH.length();
    if (!text.startsWith("HTTP/1.1 200") || length < LENGTH.length()) {
      throw new IllegalStateException("expected the status 200 and a length, but got " + text);
    }
    return text.length() == body + Integer.parseInt(text, length, text.indexOf('\r', length), 10);
  }

  @Override
  public void close() throws IOException {
    for (SelectionKey key : selector.keys()) {
      key.channel().close();
    }
    selector.close();
  }
}
