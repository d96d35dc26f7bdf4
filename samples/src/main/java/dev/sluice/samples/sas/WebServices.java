package dev.sluice.samples.sas;

import dev.sluice.samples.RunLog;
import java.util.Set;
import javax.servlet.ServletContainerInitializer;
import javax.servlet.ServletContext;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** {@code /SASBIWS}: runs the stored process that the URL names, or that a SOAP call might. */
public final class WebServices implements ServletContainerInitializer {
  @Override
  public void onStartup(Set<Class<?>> unused, ServletContext context) {
    RunLog log = new RunLog();
    context.addServlet("runs", log).addMapping("/runs");
    context
        .addServlet("run", new Endpoint(log))
        .addMapping("/rest/storedProcesses/*", "/json/storedProcesses/*", "/services/*");
    context.addFilter("cas", new CasFilter()).addMappingForServletNames(null, true, "run");
  }

  private static final class Endpoint extends HttpServlet {
    private final RunLog log;

    Endpoint(RunLog log) {
      this.log = log;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) {
      log.add(String.valueOf(request.getPathInfo()));
    }
  }
}
