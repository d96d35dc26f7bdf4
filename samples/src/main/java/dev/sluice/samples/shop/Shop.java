package dev.sluice.samples.shop;

import dev.sluice.samples.Pages;
import dev.sluice.samples.RunLog;
import java.io.IOException;
import java.util.Set;
import javax.servlet.ServletContainerInitializer;
import javax.servlet.ServletContext;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/**
 * Deploys the shop. Its menu offers cancelling only to administrators, and that is all its
 * security.
 */
public final class Shop implements ServletContainerInitializer {
  private final RunLog log;

  public Shop(RunLog log) {
    this.log = log;
  }

  @Override
  public void onStartup(Set<Class<?>> unused, ServletContext context) {
    context.addServlet("orders", new Orders(log)).addMapping("/orders/*");
    context.addServlet("pages", new Pages("reports")).addMapping("/");
  }

  private static final class Orders extends HttpServlet {
    private final RunLog log;

    Orders(RunLog log) {
      this.log = log;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      run("showed an order", response);
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      run("cancelled an order", response);
    }

    private void run(String job, HttpServletResponse response) throws IOException {
      log.add(job);
      response.setContentType("text/plain;charset=UTF-8");
      response.getWriter().print(job);
    }
  }
}
