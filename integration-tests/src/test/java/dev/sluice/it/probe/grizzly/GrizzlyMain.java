package dev.sluice.it.probe.grizzly;

import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.util.EnumSet;
import org.glassfish.grizzly.http.server.HttpServer;
import org.glassfish.grizzly.servlet.WebappContext;

/** Serves the probe's classes at {@code /app} in Grizzly, of which the agent knows nothing. */
public final class GrizzlyMain {
  public static final String READY = "Grizzly serves";

  private static final String PROBE = "dev.sluice.it.probe.";

  private GrizzlyMain() {}

  /** Takes the port. */
  public static void main(String[] args) throws IOException, InterruptedException {
    WebappContext app = new WebappContext("app", "/app");
    app.addFilter("trace", PROBE + "TraceFilter")
        .addMappingForUrlPatterns(EnumSet.of(DispatcherType.REQUEST), "/*");
    app.addServlet("run", PROBE + "RunServlet").addMapping("/run/*");
    app.addServlet("echo", PROBE + "EchoServlet").addMapping("/echo/*");
    app.addServlet("dispatch", PROBE + "DispatchServlet").addMapping("/dispatch/*");
    HttpServer server = HttpServer.createSimpleServer(null, "127.0.0.1", Integer.parseInt(args[0]));
    app.deploy(server);
    server.start();
    System.out.println(READY);
    Thread.currentThread().join();
  }
}
