package dev.sluice.samples.sas;

import java.util.Set;
import javax.servlet.ServletContainerInitializer;
import javax.servlet.ServletContext;

/** {@code /SASLogon}: signs a user in, and vouches for them with a ticket that is good once. */
public final class Logon implements ServletContainerInitializer {
  @Override
  public void onStartup(Set<Class<?>> unused, ServletContext context) {
    context.getSessionCookieConfig().setName("CASTGC");
    context.addServlet("logon", new LogonServlet()).addMapping("/login", "/logout", "/validate");
  }
}
