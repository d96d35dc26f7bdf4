package dev.sluice.it.probe;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Hands a program through several methods, any of which can be its entry point, and runs it. */
public final class StepsServlet extends HttpServlet {
  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response) {
    first(request.getParameter("report"), request);
  }

  private static void first(String program, HttpServletRequest request) {
    String gate = request.getHeader("X-Gate");
    if (gate != null) {
      Trace.write(Trace.token(request), "waiting", "");
      for (int i = 0; i < 6000 && !Files.exists(Path.of(gate)); i++) {
        LockSupport.parkNanos(10_000_000);
      }
    }
    second(program, request);
  }

  private static void second(String program, HttpServletRequest request) {
    third(program, request);
  }

  private static void third(String program, HttpServletRequest request) {
    fourth(program, request);
  }

  private static void fourth(String program, HttpServletRequest request) {
    Runner.run(Trace.token(request), program);
  }
}
