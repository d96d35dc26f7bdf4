package dev.sluice.it.probe;

import java.io.IOException;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Names its thread after the request, as some logging filters do. */
public final class RenamingFilter extends PlainFilter {
  @Override
  void filter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String name = Thread.currentThread().getName();
    Thread.currentThread().setName(request.getRequestURI());
    try {
      chain.doFilter(request, response);
    } finally {
      Thread.currentThread().setName(name);
    }
  }
}
