package dev.sluice.it.probe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import javax.servlet.ServletException;
import javax.servlet.ServletRequestEvent;
import javax.servlet.ServletRequestListener;
import javax.servlet.http.HttpServletRequest;

/** Uses up a request's body before any checkpoint, as a logging listener might. */
public final class EagerListener implements ServletRequestListener {
  static final String KEPT = "kept";

  @Override
  public void requestInitialized(ServletRequestEvent event) {
    HttpServletRequest request = (HttpServletRequest) event.getServletRequest();
    String way = request.getHeader("X-Eager");
    try {
      if ("parts".equals(way)) {
        request.getParts();
      } else if ("stream".equals(way)) {
        request.setAttribute(KEPT, new String(request.getInputStream().readAllBytes(), UTF_8));
      } else if ("start".equals(way)) {
        request.setAttribute(KEPT, new String(request.getInputStream().readNBytes(3), UTF_8));
      } else if (way != null) {
        request.getParameter("anything");
      }
    } catch (IOException | ServletException | IllegalStateException expected) {
      // The body has no parts, or this container parses none for a listener.
    }
  }

  @Override
  public void requestDestroyed(ServletRequestEvent event) {}
}
