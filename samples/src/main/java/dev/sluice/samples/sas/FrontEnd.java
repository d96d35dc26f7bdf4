package dev.sluice.samples.sas;

import dev.sluice.samples.Pages;
import java.util.Set;
import javax.servlet.ServletContainerInitializer;
import javax.servlet.ServletContext;

/** {@code /forecasting}: a JavaScript application on top of the stored processes. */
public final class FrontEnd implements ServletContainerInitializer {
  @Override
  public void onStartup(Set<Class<?>> unused, ServletContext context) {
    context.addServlet("pages", new Pages("forecasting")).addMapping("/");
  }
}
