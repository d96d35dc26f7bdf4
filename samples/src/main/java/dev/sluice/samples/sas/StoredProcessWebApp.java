package dev.sluice.samples.sas;

import dev.sluice.samples.RunLog;
import java.util.Set;
import javax.servlet.MultipartConfigElement;
import javax.servlet.ServletContainerInitializer;
import javax.servlet.ServletContext;
import javax.servlet.ServletRegistration;

/** {@code /SASStoredProcess}: runs any stored process for anyone whom its own filter signs in. */
public final class StoredProcessWebApp implements ServletContainerInitializer {
  @Override
  public void onStartup(Set<Class<?>> unused, ServletContext context) {
    context.getSessionCookieConfig().setName("SASSESSION");
    RunLog log = new RunLog();
    context.addServlet("runs", log).addMapping("/runs");
    ServletRegistration.Dynamic servlet = context.addServlet("do", new StoredProcessServlet(log));
    servlet.addMapping("/");
    servlet.setMultipartConfig(new MultipartConfigElement(""));
    context.addFilter("cas", new CasFilter()).addMappingForServletNames(null, true, "do");
  }
}
