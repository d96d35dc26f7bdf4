package dev.sluice.bench.site.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Reads the body and parses nothing, so that none of Sluice's cost hides behind its own. */
public final class TrivialServlet extends HttpServlet {
  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int length = request.getContentLength();
    int read = length > 0 ? request.getInputStream().readNBytes(new byte[length], 0, length) : 0;
    response.setContentType("text/plain");
    response.getOutputStream().write(answer(read).getBytes(UTF_8));
  }

  public static String answer(int bytesRead) {
    return "ran, and read " + bytesRead;
  }
}
