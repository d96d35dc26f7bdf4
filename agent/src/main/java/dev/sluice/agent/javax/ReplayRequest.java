package dev.sluice.agent.javax;

import dev.sluice.servlet.javax.ParameterView;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.servlet.AsyncContext;
import javax.servlet.ServletException;
import javax.servlet.ServletInputStream;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.Part;
import org.jspecify.annotations.Nullable;

/** A request whose body comes from the spool. */
final class ReplayRequest extends ParameterView {
  private final HttpServletResponse response;
  private final BodyView body;

  ReplayRequest(HttpServletRequest request, HttpServletResponse response, BodyView body) {
    super(request);
    this.response = response;
    this.body = body;
  }

  @Override
  public @Nullable String getCharacterEncoding() {
    return body.encoding();
  }

  @Override
  public void setCharacterEncoding(String name) throws UnsupportedEncodingException {
    body.setEncoding(name);
  }

  @Override
  public ServletInputStream getInputStream() {
    return body.stream();
  }

  @Override
  public BufferedReader getReader() throws IOException {
    return body.reader();
  }

  /** The container's own come first: those of the query, and of any dispatch. */
  @Override
  public Map<String, String[]> getParameterMap() {
    Map<String, String[]> all = new LinkedHashMap<>(super.getParameterMap());
    body.fields().forEach((name, values) -> append(all, name, values));
    return Collections.unmodifiableMap(all);
  }

  @Override
  public Collection<Part> getParts() throws IOException, ServletException {
    return body.isEmpty() ? super.getParts() : Collections.unmodifiableList(body.parts());
  }

  @Override
  public @Nullable Part getPart(String name) throws IOException, ServletException {
    return getParts().stream().filter(part -> name.equals(part.getName())).findFirst().orElse(null);
  }

  /** Or the async context would hand out the container's request, which has no body left. */
  @Override
  public AsyncContext startAsync() {
    return startAsync(this, response);
  }

  private static void append(Map<String, String[]> parameters, String name, List<String> values) {
    Stream<String> earlier = Stream.of(parameters.getOrDefault(name, new String[0]));
    parameters.put(name, Stream.concat(earlier, values.stream()).toArray(String[]::new));
  }
}
