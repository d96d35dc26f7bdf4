package dev.sluice.it.probe;

import java.io.IOException;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Marks where the application's work on a request begins and ends. */
public final class TraceFilter extends PlainFilter {
  @Override
  void filter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String token = Trace.token(request);
    Trace.write(token, "enter", "");
    Ran.TOKEN.set(token);
    try {
      chain.doFilter(request, response);
    } finally {
      Ran.TOKEN.remove();
      Trace.write(token, "leave", "");
    }
  }
}
