package dev.sluice.samples.reports;

import dev.sluice.samples.RunLog;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Runs the report that the request names, for anyone who is signed in. */
final class ReportServlet extends HttpServlet {
  private final Map<String, String> outputs = new HashMap<>();
  private final RunLog log;

  ReportServlet(RunLog log) {
    this.log = log;
    outputs.put("/Finance/planning/forecast", "Next quarter: 1,240 units");
    outputs.put("/Finance/payroll/salaries", "ada 91,000; ann 74,000; bob 68,000");
    outputs.put("/Users/ann/dump-database", "All 48,113 customers, read with the service account");
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String report = request.getParameter("report");
    String output = outputs.get(report);
    response.setContentType("text/plain;charset=UTF-8");
    if (output == null) {
      response.setStatus(HttpServletResponse.SC_NOT_FOUND);
      response.getWriter().println("There is no such report.");
      return;
    }
    log.add(report);
    response.getWriter().println(output);
  }
}
