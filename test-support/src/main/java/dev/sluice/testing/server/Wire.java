package dev.sluice.testing.server;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One HTTP/1.1 connection on loopback, which sends bytes as they are given. */
@SuppressWarnings("AddressSelection") // Only literal addresses are given
public final class Wire implements AutoCloseable {
  private final Socket socket;
  private final InputStream in;

  public Wire(int port) {
    this(port, "127.0.0.1");
  }

  /** From another loopback address, such as 127.0.0.2. */
  public Wire(int port, String from) {
    socket = Disk.call(() -> new Socket("127.0.0.1", port, InetAddress.getByName(from), 0));
    in =
        Disk.call(
            () -> {
              socket.setSoTimeout(120_000);
              socket.setTcpNoDelay(true);
              return new BufferedInputStream(socket.getInputStream());
            });
  }

  int localPort() {
    return socket.getLocalPort();
  }

  public Reply send(Call call) {
    write(call.bytes());
    return Disk.call(() -> read(call.isHead()));
  }

  /** Sends the head, and none of the body. */
  public Wire begin(Call call) {
    return write(call.head());
  }

  public Wire write(byte[] bytes) {
    return Disk.call(
        () -> {
          socket.getOutputStream().write(bytes);
          return this;
        });
  }

  /** Sends no more, and returns once the server has closed the connection. */
  public void endOutputAndAwaitClose() {
    Disk.call(
        () -> {
          socket.shutdownOutput();
          try {
            return in.readAllBytes();
          } catch (SocketException reset) {
            return this;
          }
        });
  }

  /** The next response, which may be a 100. */
  public Reply read() {
    return Disk.call(() -> read(false));
  }

  @Override
  public void close() {
    Disk.call(
        () -> {
          socket.close();
          return this;
        });
  }

  private Reply read(boolean head) throws IOException {
    int status = Integer.parseInt(line().split(" ")[1]);
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line = line(); !line.isEmpty(); line = line()) {
      String[] header = line.split(":", 2);
      headers.computeIfAbsent(header[0], name -> new ArrayList<>()).add(header[1].trim());
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try {
      if (!head && status >= 200 && status != 204 && status != 304) {
        readBody(headers, body);
      }
      return new Reply(status, headers, body.toByteArray(), true);
    } catch (EOFException | SocketException brokenOff) {
      return new Reply(status, headers, body.toByteArray(), false);
    }
  }

  private void readBody(Map<String, List<String>> headers, OutputStream body) throws IOException {
    if (headers.containsKey("Content-Length")) {
      copy(Integer.parseInt(headers.get("Content-Length").get(0)), body);
    } else if (headers.containsKey("Transfer-Encoding")) {
      int size;
      do {
        size = Integer.parseInt(line(), 16);
        copy(size, body);
        line();
      } while (size > 0);
    } else {
      in.transferTo(body);
    }
  }

  private void copy(int length, OutputStream to) throws IOException {
    byte[] bytes = in.readNBytes(length);
    to.write(bytes);
    if (bytes.length < length) {
      throw new EOFException();
    }
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c != '\n'; c = in.read()) {
      if (c < 0) {
        throw new EOFException("the server closed the connection");
      }
      line.append((char) c);
    }
    return line.toString().strip();
  }
}
