package dev.sluice.it.probe;

import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** A servlet with a method for each job. */
public final class OrdersServlet extends HttpServlet {
  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response) {
    Runner.run(Trace.token(request), "show");
  }

  @Override
  protected void doDelete(HttpServletRequest request, HttpServletResponse response) {
    Runner.run(Trace.token(request), "erase");
  }

  @Override
  protected void doOptions(HttpServletRequest request, HttpServletResponse response) {
    Runner.run(Trace.token(request), "options");
  }
}
