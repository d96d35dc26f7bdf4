package dev.sluice.it.probe.ee;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.logging.LogManager;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Uses what an application server offers, in the way that {@code X-Do} says. */
public final class SourceServlet extends HttpServlet {
  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String token = request.getHeader("X-Probe");
    try {
      response
          .getWriter()
          .print(
              switch (request.getHeader("X-Do")) {
                case "log-manager" -> LogManager.getLogManager().getClass().getName();
                case "ejb" ->
                    InitialContext.<Recorder>doLookup("java:module/Recorder").later(token).get();
                case "executor" ->
                    InitialContext.<ExecutorService>doLookup(
                            "java:comp/DefaultManagedExecutorService")
                        .submit(() -> Recorder.store(token))
                        .get();
                default -> Recorder.store(token);
              });
    } catch (NamingException | InterruptedException | ExecutionException e) {
      throw new ServletException(e);
    }
  }
}
