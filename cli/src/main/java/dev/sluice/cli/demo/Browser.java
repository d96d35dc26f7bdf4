package dev.sluice.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.host.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.CookieManager;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** An HTTP client that keeps its cookies, and so its session. */
final class Browser {
  private static final int TIMEOUT_MILLIS = 30_000;

  private final URI home;
  private final CookieManager cookies = new CookieManager();

  /** What the server answered. */
  static final class Reply {
    final int status;
    final String body;
    final @Nullable String incident;

    private Reply(HttpURLConnection connection) throws IOException {
      status = connection.getResponseCode();
      InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream();
      body = in == null ? "" : new String(Disk.drain(in), UTF_8).trim();
      incident = connection.getHeaderField("X-Sluice-Incident");
    }
  }

  Browser(URI home) {
    this.home = home;
  }

  Reply get(String path) throws IOException {
    return send(path, null);
  }

  Reply post(String path, String form) throws IOException {
    return send(path, form);
  }

  private Reply send(String path, @Nullable String form) throws IOException {
    URI uri = home.resolve(path);
    HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
    connection.setInstanceFollowRedirects(false);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    connection.setRequestProperty("Accept", "text/plain");
    cookies
        .get(uri, Collections.emptyMap())
        .forEach((name, values) -> connection.setRequestProperty(name, String.join("; ", values)));
    if (form != null) {
      connection.setDoOutput(true);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(form.getBytes(UTF_8));
      }
    }
    Reply reply = new Reply(connection);
    cookies.put(uri, connection.getHeaderFields());
    return reply;
  }
}
