package dev.sluice.metrics;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sluice.host.HostPort;
import dev.sluice.host.Threads;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code GET /metrics} with the text that it was last given, so a scrape costs the node
 * nothing. The JDK's own HTTP server is missing from some runtimes, and starts java.util.logging.
 */
public final class MetricsServer {
  private static final int MOST_CLIENTS = 16;
  private static final int LONGEST_REQUEST = 16 << 10;
  private static final int READ_MILLIS = 5000;
  private static final int CR_LF_CR_LF = 0x0d0a0d0a;
  private static final int LF_LF = 0x0a0a;
  private static final Pattern REQUEST = Pattern.compile("(\\S+) ([^? ]+)\\S* HTTP/1\\.[01]\r?\n");

  private final HostPort address;
  private final Deque<Socket> clients = new ArrayDeque<>();
  private @Nullable ServerSocket listener;
  private boolean closed;
  private volatile byte[] text = new byte[0];

  public MetricsServer(HostPort address) {
    this.address = address;
  }

  /** Also begins to listen, if that has not yet succeeded. */
  public synchronized void offer(byte[] latest) throws IOException {
    text = latest;
    if (closed || (listener != null && !listener.isClosed())) {
      return;
    }
    ServerSocket socket = new ServerSocket();
    try {
      socket.bind(address.resolve());
    } catch (IOException e) {
      socket.close();
      throw e;
    }
    listener = socket;
    Threads.daemon("metrics-listener", () -> accept(socket)).start();
  }

  public synchronized void close() {
    closed = true;
    clients.forEach(MetricsServer::closeQuietly);
    if (listener != null) {
      closeQuietly(listener);
    }
  }

  private void accept(ServerSocket socket) {
    try (ServerSocket listening = socket) {
      while (true) {
        Socket client = listening.accept();
        admit(client);
        Threads.daemon("metrics-client", () -> serve(client)).start();
      }
    } catch (IOException expected) {
      // Closed; or else the next offer listens again.
    }
  }

  /** The oldest client gives way, so that idle ones can neither pile up nor keep a scrape out. */
  private synchronized void admit(Socket client) {
    clients.removeIf(Socket::isClosed);
    clients.add(client);
    if (clients.size() > MOST_CLIENTS) {
      closeQuietly(clients.remove());
    }
  }

  private void serve(Socket client) {
    try (Socket socket = client) {
      socket.setSoTimeout(READ_MILLIS);
      Matcher request = REQUEST.matcher(readHead(new BufferedInputStream(socket.getInputStream())));
      String status = statusOf(request);
      byte[] body = status.startsWith("200") ? text : (status + "\n").getBytes(US_ASCII);
      String head =
          "HTTP/1.1 "
              + status
              + "\r\nContent-Type: text/plain; version=0.0.4; charset=utf-8\r\nContent-Length: "
              + body.length
              + "\r\nAllow: GET, HEAD\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(US_ASCII));
      if (!request.lookingAt() || !request.group(1).equals("HEAD")) {
        socket.getOutputStream().write(body);
      }
    } catch (IOException expected) {
      // The client has gone, or was too slow.
    }
  }

  private static String statusOf(Matcher request) {
    if (!request.lookingAt()) {
      return "400 Bad Request";
    }
    if (!request.group(1).equals("GET") && !request.group(1).equals("HEAD")) {
      return "405 Method Not Allowed";
    }
    return request.group(2).equals("/metrics") ? "200 OK" : "404 Not Found";
  }

  /** Empty if it is too long, or ends too soon. */
  private static String readHead(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    int lastFour = 0;
    for (int next = in.read(); next >= 0 && head.length() < LONGEST_REQUEST; next = in.read()) {
      head.append((char) next);
      lastFour = (lastFour << 8) | next;
      if (lastFour == CR_LF_CR_LF || (lastFour & 0xFFFF) == LF_LF) {
        return head.toString();
      }
    }
    return "";
  }

  private static void closeQuietly(Closeable socket) {
    try {
      socket.close();
    } catch (IOException expected) {
      // Nothing more can be done with it.
    }
  }
}
