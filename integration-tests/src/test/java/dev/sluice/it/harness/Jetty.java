package dev.sluice.it.harness;

import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.WebApp;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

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
        </New>
        <Call name="addConnector"><Arg><New class="org.eclipse.jetty.server.ServerConnector">
          <Arg><Ref refid="Server"/></Arg>
          <Arg><Array type="org.eclipse.jetty.server.ConnectionFactory"><Item>
            <New class="org.eclipse.jetty.server.HttpConnectionFactory"><Arg><Ref refid="http"/></Arg></New>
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
      <Call name="addHandler"><Arg><New class="org.eclipse.jetty.%swebapp.WebAppContext">
        <Set name="contextPath">%s</Set><Set name="war">%s</Set>
        <Set name="throwUnavailableOnStartupException">%s</Set>
      </New></Arg></Call>
      """;

  private final StringBuilder apps = new StringBuilder();

  public Jetty(Flavor flavor, String name) {
    super(flavor, name);
  }

  @Override
  public Server deploy(String contextPath, WebApp app) {
    apps.append(
        APP.formatted(
            flavor.jakarta ? "ee10." : "",
            contextPath,
            appFolder(contextPath),
            !contextPath.equals(BROKEN)));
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
        flavor.jakarta
            ? SERVER.formatted(asResource.formatted(realm), port, "<Ref refid='users'/>", apps)
            : SERVER.formatted("", port, realm, apps);
    String classPath =
        Built.libraries(flavor.jakarta ? "jetty-12" : "jetty-9").stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    return List.of(
        "-cp",
        classPath,
        "org.eclipse.jetty.xml.XmlConfiguration",
        Disk.write(base.resolve("conf/jetty.xml"), xml).toString());
  }

  @Override
  protected String readyLine() {
    return "{127.0.0.1:" + port + "}";
  }
}
