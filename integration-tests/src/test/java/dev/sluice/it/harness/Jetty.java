package dev.sluice.it.harness;

import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.WebApp;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** Jetty, set up by its own XML, behind what a proxy's headers say as many sites have it. */
public final class Jetty extends Server {
  /** The one application that may fail to start while the server goes on. */
  public static final String BROKEN = "/broken";

  private static final String SERVER =
      """
      <?xml version="1.0"?>
      <!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "http://www.eclipse.org/jetty/configure_9_3.dtd">
      <Configure id="Server" class="org.eclipse.jetty.server.Server">
        %s
        <New id="http" class="org.eclipse.jetty.server.HttpConfiguration">
          <Call name="addCustomizer"><Arg><New class="org.eclipse.jetty.server.ForwardedRequestCustomizer"/></Arg></Call>
          %s
        </New>
        <Call name="addConnector"><Arg><New class="org.eclipse.jetty.server.ServerConnector">
          <Arg><Ref refid="Server"/></Arg>
          <Arg><Array type="org.eclipse.jetty.server.ConnectionFactory"><Item>
            <New class="org.eclipse.jetty.server.HttpConnectionFactory"><Arg><Ref refid="http"/></Arg></New>
          </Item><Item>
            <New class="org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory"><Arg><Ref refid="http"/></Arg></New>
          </Item></Array></Arg>
          <Set name="host">127.0.0.1</Set><Set name="port">%d</Set>
        </New></Arg></Call>
        <Call name="addBean"><Arg><New class="org.eclipse.jetty.security.HashLoginService">
          <Set name="name">probe</Set><Set name="config">%s</Set>
        </New></Arg></Call>
        <Set name="handler"><New class="org.eclipse.jetty.server.handler.ContextHandlerCollection">%s</New></Set>
        <Set name="stopAtShutdown">true</Set>
      </Configure>
      """;

  private static final String APP =
      """
      <Call name="addHandler"><Arg><New id="app%d" class="org.eclipse.jetty.%swebapp.WebAppContext">
        <Set name="contextPath">%s</Set><Set name="war">%s</Set>
        <Set name="throwUnavailableOnStartupException">%s</Set>
        %s
      </New></Arg></Call>
      """;

  /** Jetty 9 otherwise calls no application before the first byte of a body. */
  private static final String DISPATCH_AT_ONCE =
      "<Set name='delayDispatchUntilContent'>false</Set>";

  private final StringBuilder apps = new StringBuilder();
  private int count;
  private boolean pages;

  public Jetty(Flavor flavor, String name) {
    super(flavor, name);
  }

  /** With Jasper, on Jetty 9 and ee11. Any application may then fail while the server goes on. */
  public Jetty withPages() {
    pages = true;
    return this;
  }

  @Override
  public Server deploy(String contextPath, WebApp app) {
    apps.append(
        APP.formatted(
            ++count,
            environment(),
            contextPath,
            appFolder(contextPath),
            !pages && !contextPath.equals(BROKEN),
            pages ? jasper() : extras()));
    return super.deploy(contextPath, app);
  }

  @Override
  protected List<String> launchArguments() {
    StringBuilder users = new StringBuilder();
    USERS.forEach((user, roles) -> users.append(user + ": " + user + "," + roles + "\n"));
    Path realm = Disk.write(base.resolve("conf/users.properties"), users.toString());
    String asResource =
        """
        <Call class="org.eclipse.jetty.util.resource.ResourceFactory" name="root">
          <Call id="users" name="newResource"><Arg>%s</Arg></Call></Call>
        """;
    String xml =
        flavor != Flavor.JETTY_9
            ? SERVER.formatted(asResource.formatted(realm), "", port, "<Ref refid='users'/>", apps)
            : SERVER.formatted("", DISPATCH_AT_ONCE, port, realm, apps);
    String classPath =
        switch (flavor) {
          case JETTY_9 -> Servers.classPath("jetty-9");
          case JETTY_12_EE8 -> Servers.classPath("jetty-12", "jetty-ee8");
          case JETTY_12_EE11 -> Servers.classPath("jetty-12", "jetty-ee11");
          default -> Servers.classPath("jetty-12", "jetty-ee10");
        };
    String jasper = flavor == Flavor.JETTY_9 ? "jetty-9-jsp" : "jetty-ee11-jsp";
    return List.of(
        "-cp",
        pages ? classPath + File.pathSeparator + Servers.classPath(jasper) : classPath,
        "org.eclipse.jetty.xml.XmlConfiguration",
        Disk.write(base.resolve("conf/jetty.xml"), xml).toString());
  }

  private String environment() {
    return switch (flavor) {
      case JETTY_9 -> "";
      case JETTY_12_EE8 -> "ee8.";
      case JETTY_12_EE11 -> "ee11.";
      default -> "ee10.";
    };
  }

  private String jasper() {
    String initializer =
        "<Arg><New class='org.eclipse.jetty.%sapache.jsp.JettyJasperInitializer'/></Arg>"
            .formatted(environment());
    return flavor == Flavor.JETTY_9
        ? "<Call name='addEventListener'><Arg><Call class='org.eclipse.jetty.servlet.listener.ContainerInitializer' name='asContextListener'>"
            + initializer
            + "</Call></Arg></Call>"
        : "<Call name='addServletContainerInitializer'>" + initializer + "</Call>";
  }

  /** Dispatches between applications, and WebSocket. */
  private String extras() {
    String across = "<Set name='crossContextDispatchSupported'>true</Set>";
    String sockets =
        "<Call class='org.eclipse.jetty.%s' name='configure'><Arg><Ref refid='app%d'/></Arg><Arg/></Call>";
    return switch (flavor) {
      case JETTY_9 ->
          sockets.formatted(
              "websocket.jsr356.server.deploy.WebSocketServerContainerInitializer", count);
      case JETTY_12_EE8 -> "<Get name='coreContextHandler'>" + across + "</Get>";
      default ->
          across
              + sockets.formatted(
                  environment()
                      + "websocket.jakarta.server.config.JakartaWebSocketServletContainerInitializer",
                  count);
    };
  }

  @Override
  protected String readyLine() {
    return "{127.0.0.1:" + port + "}";
  }
}
