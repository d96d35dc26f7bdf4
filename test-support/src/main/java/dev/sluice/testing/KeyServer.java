package dev.sluice.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.sluice.testing.ldap.TestCertificate;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** Serves an issuer's keys by https, as {@code localhost}. */
public final class KeyServer implements AutoCloseable {
  public final AtomicInteger fetches = new AtomicInteger();

  private final HttpsServer server;
  private volatile String body;
  private volatile int status = 200;

  public KeyServer(String keys) throws IOException {
    body = keys;
    server =
        HttpsServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.free()), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(TestCertificate.LOCALHOST.forServer()));
    server.createContext("/", this::answer);
    server.start();
  }

  public String url() {
    return "https://localhost:" + server.getAddress().getPort() + "/jwks";
  }

  /** An {@code identity} that trusts it, with its authority written to the folder. */
  public String identity(Path folder, String more) {
    Path authority = TestCertificate.LOCALHOST.writeCertificate(folder.resolve("issuer-ca.pem"));
    return TestIssuer.identity(url(), "ca-file: '" + authority + "', " + more);
  }

  public void serve(int newStatus, String newBody) {
    body = newBody;
    status = newStatus;
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      fetches.incrementAndGet();
      byte[] bytes = body.getBytes(UTF_8);
      exchange.getResponseHeaders().set("Location", url());
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
