package dev.sluice.it.probe.files;

import java.io.FileInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Opens the file {@code X-With}, with nothing but {@code java.base}. An archive is left open. */
public final class ReadServlet extends HttpServlet {
  private final transient List<ZipFile> open = new ArrayList<>();

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String name = request.getHeader("X-With");
    try {
      if (name.endsWith(".zip")) {
        open.add(new ZipFile(name));
      } else {
        new FileInputStream(name).close();
      }
      response.getWriter().print("done");
    } catch (IOException | SecurityException e) {
      response.getWriter().print(e);
    }
  }
}
