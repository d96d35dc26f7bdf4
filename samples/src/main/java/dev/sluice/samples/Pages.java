package dev.sluice.samples;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Serves one folder of pages from the class path, and the style sheet that all samples share. */
public final class Pages extends HttpServlet {
  private static final Pattern FILE = Pattern.compile("/\\w+\\.(html|css|js)");

  private final String folder;

  public Pages(String folder) {
    this.folder = folder;
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String path = request.getServletPath().equals("/") ? "/index.html" : request.getServletPath();
    Matcher file = FILE.matcher(path);
    String resource = path.equals("/style.css") ? "style.css" : folder + path;
    try (InputStream page = file.matches() ? Pages.class.getResourceAsStream(resource) : null) {
      if (page == null) {
        response.sendError(HttpServletResponse.SC_NOT_FOUND);
        return;
      }
      String type = file.group(1).equals("js") ? "javascript" : file.group(1);
      response.setContentType("text/" + type + ";charset=UTF-8");
      byte[] chunk = new byte[4096];
      for (int count = page.read(chunk); count >= 0; count = page.read(chunk)) {
        response.getOutputStream().write(chunk, 0, count);
      }
    }
  }
}
