package dev.sluice.samples.reports;

import dev.sluice.samples.Pages;
import dev.sluice.samples.RunLog;
import java.io.IOException;
import java.util.Set;
import javax.servlet.ServletContainerInitializer;
import javax.servlet.ServletContext;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Deploys the report server. */
public final class ReportServer implements ServletContainerInitializer {
  @Override
  public void onStartup(Set<Class<?>> unused, ServletContext context) {
    RunLog log = new RunLog();
    context.addServlet("run", new ReportServlet(log)).addMapping("/run");
    context.addServlet("runs", log).addMapping("/runs");
    context.addServlet("logout", new Logout()).addMapping("/logout");
    context.addServlet("pages", new Pages("reports")).addMapping("/");
  }

  private static final class Logout extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      request.getSession().invalidate();
      response.sendRedirect(request.getContextPath() + "/");
    }
  }
}
