package dev.sluice.servlet.javax;

import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import javax.servlet.http.Part;
import org.jspecify.annotations.Nullable;

/** A request whose ways of reading a parameter all go through {@link #getParameterMap}. */
public abstract class ParameterView extends HttpServletRequestWrapper {
  protected ParameterView(HttpServletRequest request) {
    super(request);
  }

  /** The names of the parts that are files, and so no parameters, once the body has been parsed. */
  public static List<String> filesIn(HttpServletRequest request) throws IOException {
    try {
      return request.getParts().stream()
          .filter(part -> part.getSubmittedFileName() != null)
          .map(Part::getName)
          .collect(toList());
    } catch (ServletException e) {
      throw new IllegalStateException("the container has lost the parts that it parsed", e);
    }
  }

  @Override
  public final @Nullable String getParameter(String name) {
    String[] values = getParameterValues(name);
    return values == null || values.length == 0 ? null : values[0];
  }

  @Override
  public final String @Nullable [] getParameterValues(String name) {
    return getParameterMap().get(name);
  }

  @Override
  public final Enumeration<String> getParameterNames() {
    return Collections.enumeration(getParameterMap().keySet());
  }
}
