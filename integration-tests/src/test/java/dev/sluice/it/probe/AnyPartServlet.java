package dev.sluice.it.probe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.Part;

/**
 * Runs what {@code report} names in a parameter, in a file, or in the bytes that a listener kept.
 */
public final class AnyPartServlet extends HttpServlet {
  private static final Pattern IN_BYTES = Pattern.compile("(?s)report(?:=|\".*?\r\n\r\n)([\\w/]+)");

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Set<String> programs = new LinkedHashSet<>();
    Object kept = request.getAttribute(EagerListener.KEPT);
    if (kept != null) {
      String body = kept + new String(request.getInputStream().readAllBytes(), UTF_8);
      IN_BYTES.matcher(body).results().forEach(found -> programs.add(found.group(1)));
    } else if (request.getContentType().startsWith("multipart/")) {
      for (Part part : request.getParts()) {
        if (part.getName().equals("report")) {
          programs.add(new String(part.getInputStream().readAllBytes(), UTF_8));
        }
      }
    } else {
      programs.addAll(RunServlet.programs(request));
    }
    programs.forEach(program -> Runner.run(Trace.token(request), program));
  }
}
