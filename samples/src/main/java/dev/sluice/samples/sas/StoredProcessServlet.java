package dev.sluice.samples.sas;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.samples.RunLog;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.Part;

/** Runs the stored process that {@code _program} names. Each tells what it was given. */
final class StoredProcessServlet extends HttpServlet {
  private static final Pattern EXISTING =
      Pattern.compile(
          "replay|(SBIP://METASERVER)?"
              + "(/Products/Forecasting/(startupService|(planning|reporting|admin)/getData)"
              + "|/User Folders/\\w+/My Folder/[\\w/]+)(\\(StoredProcess\\))?",
          Pattern.CASE_INSENSITIVE);

  private final RunLog log;

  StoredProcessServlet(RunLog log) {
    this.log = log;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String program = request.getParameter("_program");
    response.setContentType("text/html;charset=UTF-8");
    if (program == null) {
      response.getWriter().print("<title>Stored Process Web Application</title>Welcome.");
    } else if (!EXISTING.matcher(program).matches()) {
      response
          .getWriter()
          .print("<title>Stored Process Error</title><h2>Stored process not found: <i></i></h2>");
    } else {
      log.add(program);
      response.setContentType("application/json");
      response
          .getWriter()
          .printf(
              Locale.ROOT,
              "{\"status\":\"success\",\"program\":\"%s\",\"user\":\"%s\",\"uploadedLines\":%d}",
              program,
              request.getRemoteUser(),
              uploadedLines(request));
    }
  }

  private static long uploadedLines(HttpServletRequest request)
      throws IOException, ServletException {
    if (!String.valueOf(request.getContentType()).startsWith("multipart/")
        || request.getContentLength() == 0) {
      return 0;
    }
    long lines = 0;
    for (Part part : request.getParts()) {
      if (part.getSubmittedFileName() != null) {
        try (BufferedReader table =
            new BufferedReader(new InputStreamReader(part.getInputStream(), UTF_8))) {
          lines += table.lines().count();
        }
      }
    }
    return lines;
  }
}
