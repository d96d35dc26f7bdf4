package dev.sluice.cli.demo;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.samples.Pages;
import dev.sluice.samples.RunLog;
import dev.sluice.samples.reports.ReportServer;
import dev.sluice.samples.sas.FrontEnd;
import dev.sluice.samples.sas.Logon;
import dev.sluice.samples.sas.StoredProcessWebApp;
import dev.sluice.samples.shop.Shop;
import dev.sluice.text.Causes;
import dev.sluice.tomcat.SluiceValve;
import java.net.URI;
import java.util.Arrays;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.servlet.ServletContainerInitializer;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.authenticator.FormAuthenticator;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.jasper.servlet.JasperInitializer;
import org.apache.tomcat.util.descriptor.web.LoginConfig;
import org.apache.tomcat.util.descriptor.web.SecurityCollection;
import org.apache.tomcat.util.descriptor.web.SecurityConstraint;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** An embedded Tomcat with the sample applications, and one Valve in front of them. */
final class DemoServer implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /** Held, or its filter is lost. */
  private final Logger policyLog = Logger.getLogger("dev.sluice.policy");

  private final Tomcat tomcat = new Tomcat();

  DemoServer(Workspace workspace) {
    Logger.getLogger("").setLevel(Level.WARNING);
    // The planted page is part of the show, and this warning would break into the tour at any
    // moment.
    policyLog.setFilter(entry -> !entry.getMessage().contains("differs from its approved code"));
    tomcat.setBaseDir(workspace.directory().toString());

    // All that Sluice needs, and the same as one <Valve> line in server.xml.
    SluiceValve valve = new SluiceValve();
    valve.setPolicy(Workspace.POLICY);
    tomcat.getHost().getPipeline().addValve(valve);

    requireLogin(deploy("/reports", new ReportServer()));
    RunLog shopLog = new RunLog();
    requireLogin(deploy("/shop", new Shop(shopLog)));
    Stream.of("ada", "ann", "bob").forEach(user -> tomcat.addRole(user, "staff"));
    tomcat.addRole("ada", "admin");
    StandardContext gallery = deploy(Gallery.PATH, new JasperInitializer());
    gallery.setDocBase(workspace.gallery().toString());
    ((StandardJarScanner) gallery.getJarScanner()).setScanClassPath(false);
    Tomcat.initWebappDefaults(gallery);
    deploy("/SASLogon", new Logon());
    deploy("/SASStoredProcess", new StoredProcessWebApp());
    deploy("/forecasting", new FrontEnd());
    deploy(
        "",
        (unused, context) -> {
          context.addServlet("home", new HomePage(workspace)).addMapping("");
          context.addServlet("shop-runs", shopLog).addMapping("/shop-runs");
          context.addServlet("style", new Pages("none")).addMapping("/style.css");
        });
  }

  /** Returns the address of the home page. */
  synchronized URI start(int port) throws CannotRun {
    Connector connector = new Connector();
    connector.setProperty("address", LOOPBACK);
    connector.setPort(port);
    connector.setThrowOnFailure(true);
    tomcat.setConnector(connector);
    try {
      tomcat.start();
    } catch (LifecycleException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String where = port == 0 ? "" : " on port " + port;
      throw new CannotRun("Tomcat could not start" + where + ": " + Causes.describe(cause), e);
    }
    return URI.create("http://" + LOOPBACK + ":" + connector.getLocalPort() + "/");
  }

  @Override
  public synchronized void close() {
    try {
      if (tomcat.getServer().getState() == LifecycleState.STARTED) {
        tomcat.stop();
        tomcat.destroy();
      }
    } catch (LifecycleException expected) {
      // Tomcat has logged it, and the process is about to end.
    }
  }

  private StandardContext deploy(String path, ServletContainerInitializer application) {
    StandardContext context = (StandardContext) tomcat.addContext(path, null);
    context.addServletContainerInitializer(application, null);
    // These hunt for leaks after a redeployment, and warn that Java 9 and later do not let them.
    context.setClearReferencesObjectStreamClassCaches(false);
    context.setClearReferencesRmiTargets(false);
    context.setClearReferencesThreadLocals(false);
    return context;
  }

  /** What a web.xml would say: anyone who is signed in may reach any URL. */
  private void requireLogin(StandardContext context) {
    for (String user : Arrays.asList("ada", "ann", "bob", "eve")) {
      tomcat.addUser(user, user);
    }
    SecurityCollection urls = new SecurityCollection();
    urls.addPattern("/*");
    SecurityConstraint signedIn = new SecurityConstraint();
    signedIn.addCollection(urls);
    signedIn.setAuthConstraint(true);
    signedIn.addAuthRole(SecurityConstraint.ROLE_ALL_AUTHENTICATED_USERS);
    context.addConstraint(signedIn);

    SecurityCollection style = new SecurityCollection();
    style.addPattern("/style.css");
    SecurityConstraint open = new SecurityConstraint();
    open.addCollection(style);
    context.addConstraint(open);

    context.setLoginConfig(new LoginConfig("FORM", null, "/login.html", "/failed.html"));
    FormAuthenticator authenticator = new FormAuthenticator();
    authenticator.setLandingPage("/");
    context.getPipeline().addValve(authenticator);
  }
}
