package dev.sluice.it.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/**
 * Runs whatever a URL, a header, a pair of parameters or a document names, and answers with its
 * body's checksum.
 */
public final class AnyCarrierServlet extends HttpServlet {
  private static final Pattern IN_PATH =
      Pattern.compile("/reports(/.*)\\.\\w+|/repos/(.*)/content");
  private static final Pattern IN_BODY = Pattern.compile("uri['\"]?(?::\\s*['\"]|>)([^'\"<]+)");

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    List<String> programs = new ArrayList<>();
    Matcher path = IN_PATH.matcher(String.valueOf(request.getPathInfo()));
    if (path.matches()) {
      programs.add(path.group(1) != null ? path.group(1) : path.group(2).replace(':', '/'));
    }
    if (request.getParameter("item") != null) {
      programs.add(
          request.getParameter("folder").replace("IBFS:", "") + "/" + request.getParameter("item"));
    }
    programs.addAll(
        Arrays.asList(
            request.getHeader("X-Report"),
            request.getParameter("output"),
            request.getParameter("adhoc")));
    CRC32 sum = new CRC32();
    byte[] chunk = new byte[1 << 16];
    for (int count; (count = request.getInputStream().readNBytes(chunk, 0, chunk.length)) > 0; ) {
      sum.update(chunk, 0, count);
      IN_BODY
          .matcher(new String(chunk, 0, count, ISO_8859_1).replace("\0", ""))
          .results()
          .forEach(found -> programs.add(found.group(1)));
    }
    programs.stream()
        .filter(Objects::nonNull)
        .forEach(program -> Runner.run(Trace.token(request), program));
    response.getWriter().print(sum.getValue());
  }
}
