package dev.sluice.syslog;

import dev.sluice.host.Threads;
import dev.sluice.host.Tls;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a receiver. A write to a dead peer succeeds, and one to a stuck peer never
 * returns. So a thread reads the socket, to notice a close, and ends a write that takes too long.
 */
final class Connection {
  private static final int CONNECT_MILLIS = 10_000;
  private static final int WATCH_MILLIS = 500;
  private static final Duration WRITE_LIMIT = Duration.ofSeconds(30);
  private static final Duration FINISH_LIMIT = Duration.ofSeconds(1);

  /** Bounds what can be written to a peer that has vanished, to well within the resend window. */
  private static final int SEND_BUFFER = 128 << 10;

  private final Socket tcp = new Socket();
  private Socket socket = tcp;
  private volatile @Nullable Thread watcher;
  private volatile boolean writing;
  private volatile long writeBegan;
  private volatile @Nullable String failure;
  private volatile boolean closedByPeer;

  void open(SyslogSettings settings) throws IOException {
    tcp.setKeepAlive(true);
    tcp.setTcpNoDelay(true);
    tcp.setSendBufferSize(SEND_BUFFER);
    tcp.setSoTimeout(CONNECT_MILLIS);
    tcp.connect(settings.receiver.resolve(), CONNECT_MILLIS);
    if (settings.tls) {
      socket = secured(settings);
    }
    socket.setSoTimeout(WATCH_MILLIS);
    InputStream in = socket.getInputStream();
    Thread reader = Threads.daemon("syslog-watch", () -> watch(in));
    reader.start();
    watcher = reader;
  }

  void write(byte[] frames) throws IOException {
    writeBegan = System.nanoTime();
    writing = true;
    try {
      socket.getOutputStream().write(frames);
    } catch (IOException e) {
      requireOpen();
      throw e;
    } finally {
      writing = false;
    }
  }

  void requireOpen() throws IOException {
    String cause = failure;
    if (cause != null) {
      throw new IOException(cause);
    }
  }

  /** Whether the receiver ended it in good order, which TCP does only with nothing left unread. */
  boolean wasClosedByPeer() {
    return closedByPeer;
  }

  /** Says that no more will come. True if the receiver then closes too, having read it all. */
  boolean finish() {
    Thread reader = watcher;
    if (reader == null || failure != null || writing) {
      return false;
    }
    endOutput();
    Threads.join(reader, FINISH_LIMIT);
    return closedByPeer;
  }

  /** Never blocks, as closing the TLS layer could. */
  void close() {
    try {
      tcp.close();
    } catch (IOException expected) {
      // Nothing more can be done with it.
    }
  }

  /**
   * Sends TLS's close_notify, which RFC 5425 asks of both sides. That is a write, which may never
   * return until {@link #close}, so it has a thread of its own.
   */
  private Thread endOutput() {
    Thread ender =
        Threads.daemon(
            "syslog-end",
            () -> {
              try {
                shutDownOutput();
              } catch (IOException expected) {
                // It has ended already.
              }
            });
    ender.start();
    return ender;
  }

  private void shutDownOutput() throws IOException {
    try {
      socket.shutdownOutput();
    } catch (UnsupportedOperationException e) {
      // Java before 8u261 can send the alert only by closing both directions.
      socket.close();
    }
  }

  /** The files are read for each connection, so that renewed certificates need no restart. */
  private Socket secured(SyslogSettings settings) throws IOException {
    SSLSocketFactory sockets;
    try {
      sockets =
          Tls.sockets(
              settings.caFile,
              settings.keyStore == null || settings.password == null
                  ? null
                  : Tls.identity(settings.keyStore, settings.password));
    } catch (GeneralSecurityException | IOException e) {
      throw new IOException("cannot load the ca-file or key-store: " + Causes.describe(e), e);
    }
    SSLSocket tls =
        (SSLSocket) sockets.createSocket(tcp, settings.receiver.host(), tcp.getPort(), true);
    SSLParameters parameters = tls.getSSLParameters();
    // Without this, any certificate from a trusted authority would do.
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    tls.setSSLParameters(parameters);
    tls.startHandshake();
    return tls;
  }

  private void watch(InputStream in) {
    try {
      while (failure == null) {
        if (hasEnded(in)) {
          closedByPeer = true;
          failure = "the receiver closed the connection";
          Threads.join(endOutput(), Duration.ofMillis(WATCH_MILLIS));
        } else if (writing && System.nanoTime() - writeBegan > WRITE_LIMIT.toNanos()) {
          failure =
              "the receiver has taken nothing for " + WRITE_LIMIT.toMillis() / 1000 + " seconds";
        }
      }
    } catch (IOException e) {
      failure = Causes.describe(e);
    } finally {
      close();
    }
  }

  private static boolean hasEnded(InputStream in) throws IOException {
    try {
      return in.read() < 0;
    } catch (SocketTimeoutException e) {
      return false;
    }
  }
}
