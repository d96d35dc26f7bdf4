package dev.sluice.servlet.javax;

import dev.sluice.finder.HiddenFields;
import java.io.BufferedReader;
import java.io.StringReader;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import javax.servlet.ReadListener;
import javax.servlet.ServletInputStream;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.Part;
import org.jspecify.annotations.Nullable;

/**
 * What a login page, an error page or a CORS filter sees of a request that has not been permitted:
 * no name, no body.
 */
public final class NamelessRequest extends ParameterView {
  private final HiddenFields hidden;

  public NamelessRequest(HttpServletRequest request, HiddenFields hidden) {
    super(request);
    this.hidden = hidden;
  }

  @Override
  public Map<String, String[]> getParameterMap() {
    Map<String, String[]> shown = new LinkedHashMap<>();
    super.getParameterMap()
        .forEach(
            (name, values) -> {
              String[] kept =
                  Stream.of(values)
                      .filter(v -> !hidden.hidesParameter(name, v))
                      .toArray(String[]::new);
              if (kept.length > 0) {
                shown.put(name, kept);
              }
            });
    return Collections.unmodifiableMap(shown);
  }

  @Override
  public @Nullable String getQueryString() {
    String query = super.getQueryString();
    return hidden.hidesQuery(query) ? null : query;
  }

  @Override
  public @Nullable String getHeader(String name) {
    return hidden.hidesHeader(name) ? null : super.getHeader(name);
  }

  @Override
  public Enumeration<String> getHeaders(String name) {
    return hidden.hidesHeader(name) ? Collections.emptyEnumeration() : super.getHeaders(name);
  }

  @Override
  public Collection<Part> getParts() {
    return Collections.emptyList();
  }

  @Override
  public @Nullable Part getPart(String name) {
    return null;
  }

  @Override
  public BufferedReader getReader() {
    return new BufferedReader(new StringReader(""));
  }

  @Override
  public ServletInputStream getInputStream() {
    return new ServletInputStream() {
      @Override
      public int read() {
        return -1;
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        return -1;
      }

      @Override
      public boolean isFinished() {
        return true;
      }

      @Override
      public boolean isReady() {
        return true;
      }

      @Override
      public void setReadListener(ReadListener listener) {
        throw new IllegalStateException("this page is shown no body");
      }
    };
  }
}
