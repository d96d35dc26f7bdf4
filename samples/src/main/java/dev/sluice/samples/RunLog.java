package dev.sluice.samples;

import java.io.IOException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/**
 * The programs that have run, served one to a line. It is how the demo and the tests know that a
 * refused program did not start.
 */
public final class RunLog extends HttpServlet {
  private final StringBuilder lines = new StringBuilder();

  public synchronized void add(String program) {
    lines.append(program).append('\n');
  }

  @Override
  protected synchronized void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setContentType("text/plain;charset=UTF-8");
    response.setHeader("Cache-Control", "no-store");
    response.getWriter().print(lines);
  }
}
