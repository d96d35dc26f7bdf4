package dev.sluice.bench.site.peers;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import javax.servlet.ReadListener;
import javax.servlet.ServletInputStream;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import org.jspecify.annotations.Nullable;

/**
 * Staff may run what is beneath one folder. A request that names nothing passes, as it does Sluice.
 */
final class ProgramRule {
  static final String ROLE = "staff";

  private static final String PARAMETER = "_program";
  private static final JsonFactory JSON = new JsonFactory();

  private ProgramRule() {}

  static boolean permits(HttpServletRequest request, Predicate<String> hasRole) {
    String name = request.getParameter(PARAMETER);
    return name == null
        || (Path.of(name).normalize().startsWith("/Finance/plans") && hasRole.test(ROLE));
  }

  /** A JSON body is read for its name, and kept for the application. */
  static HttpServletRequest withName(HttpServletRequest request) throws IOException {
    if (!"application/json".equals(request.getContentType())) {
      return request;
    }
    byte[] body = request.getInputStream().readNBytes(request.getContentLength());
    String name = nameIn(body);
    return new HttpServletRequestWrapper(request) {
      @Override
      public @Nullable String getParameter(String key) {
        return key.equals(PARAMETER) ? name : super.getParameter(key);
      }

      @Override
      public ServletInputStream getInputStream() {
        return new KeptBody(body);
      }
    };
  }

  private static @Nullable String nameIn(byte[] body) throws IOException {
    String name = null;
    try (JsonParser json = JSON.createParser(body)) {
      json.nextToken();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        name = key.equals("program") ? json.getText() : name;
        json.skipChildren();
      }
    }
    return name;
  }

  private static final class KeptBody extends ServletInputStream {
    private final ByteArrayInputStream bytes;

    KeptBody(byte[] body) {
      bytes = new ByteArrayInputStream(body);
    }

    @Override
    public int read() {
      return bytes.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      return bytes.read(into, offset, length);
    }

    @Override
    public boolean isFinished() {
      return bytes.available() == 0;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setReadListener(ReadListener listener) {
      throw new IllegalStateException("this body is read by blocking");
    }
  }
}
