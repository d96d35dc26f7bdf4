package dev.sluice.testing.server;

import dev.sluice.testing.Ports;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A {@code CATALINA_BASE} with the distribution's own configuration, on a free port. */
public final class Tomcat extends Server {
  public static final String VALVE_LINE =
      "<Valve className=\"dev.sluice.tomcat.SluiceValve\" policy=\"conf/sluice.yaml\"/>";

  private int ajpPort;

  public Tomcat(Flavor flavor, String name) {
    super(flavor, name);
    Disk.copy(flavor.home().resolve("conf"), base.resolve("conf"));
    Stream.of("logs", "webapps", "lib")
        .forEach(folder -> Disk.call(() -> Files.createDirectories(base.resolve(folder))));
    edit("conf/server.xml", xml -> xml.replaceAll("(?s)<!--.*?-->", ""));
    edit("conf/server.xml", xml -> xml.replaceAll("<Connector port=\"8009\".*", ""));
    edit("conf/server.xml", xml -> xml.replace("port=\"8005\"", "port=\"-1\""));
    edit(
        "conf/server.xml",
        xml ->
            xml.replaceFirst(
                "(?s)<Connector port=\"8080\"(.*?)/>",
                "<Connector address=\"127.0.0.1\" port=\"%d\"$1>%s</Connector>"
                    .formatted(
                        port,
                        "<UpgradeProtocol className=\"org.apache.coyote.http2.Http2Protocol\"/>")));
    StringBuilder users = new StringBuilder("<tomcat-users>");
    USERS.forEach(
        (user, roles) ->
            users.append(
                "<user username='%s' password='%s' roles='%s'/>".formatted(user, user, roles)));
    Disk.write(base.resolve("conf/tomcat-users.xml"), users + "</tomcat-users>");
  }

  /** Installs Sluice as the README says: the jar in {@code lib}, and one line in the Host. */
  public Tomcat withValve() {
    return withValveJar().inHost(VALVE_LINE);
  }

  public Tomcat withValveJar() {
    Disk.copy(Built.VALVE, base.resolve("lib/sluice-valve.jar"));
    return this;
  }

  /** Adds Tomcat's manager application, for the user {@code manager}. */
  public Tomcat withManager() {
    Disk.copy(flavor.home().resolve("webapps/manager"), appFolder("/manager"));
    String user = "<user username='manager' password='manager' roles='manager-script'/>";
    return edit("conf/tomcat-users.xml", xml -> xml.replace("</", user + "</"));
  }

  /** Runs a command of the manager, such as {@code reload?path=/reports}. */
  public void manage(String command) {
    Reply reply = send(Call.get("/manager/text/" + command).as("manager"));
    if (!reply.text().startsWith("OK")) {
      throw new AssertionError(command + " failed: " + reply);
    }
  }

  /** Adds an AJP connector, through which {@link #send} then goes, as from a proxy on 127.0.0.1. */
  public Tomcat behindAjp() {
    ajpPort = Ports.free();
    String connector =
        "<Connector protocol='AJP/1.3' address='127.0.0.1' port='%d' secretRequired='false'/>"
            .formatted(ajpPort);
    return edit("conf/server.xml", xml -> xml.replaceFirst("<Engine", connector + "<Engine"));
  }

  /** From a proxy at one loopback address, which says that its client is at another address. */
  public Reply sendByAjp(Call call, String from, String claimedClient) {
    return Disk.call(() -> Ajp.send(call, ajpPort, from, claimedClient));
  }

  @Override
  public Reply send(Call call) {
    return ajpPort == 0 ? super.send(call) : sendByAjp(call, "127.0.0.1", "127.0.0.1");
  }

  public Tomcat inHost(String xml) {
    return edit("conf/server.xml", server -> server.replace("</Host>", xml + "\n</Host>"));
  }

  public Tomcat inEngine(String xml) {
    return edit("conf/server.xml", server -> server.replace("</Engine>", xml + "\n</Engine>"));
  }

  public Tomcat edit(String file, UnaryOperator<String> change) {
    Disk.write(base.resolve(file), change.apply(Disk.read(base.resolve(file))));
    return this;
  }

  @Override
  protected List<String> launchArguments() {
    Path bin = flavor.home().resolve("bin");
    return List.of(
        "-Dcatalina.home=" + flavor.home(),
        "-Dcatalina.base=" + base,
        "-Djava.util.logging.manager=org.apache.juli.ClassLoaderLogManager",
        "-Djava.util.logging.config.file=" + base.resolve("conf/logging.properties"),
        "--add-opens=java.base/java.lang=ALL-UNNAMED",
        "--add-opens=java.base/java.io=ALL-UNNAMED",
        "--add-opens=java.rmi/sun.rmi.transport=ALL-UNNAMED",
        "-cp",
        bin.resolve("bootstrap.jar") + File.pathSeparator + bin.resolve("tomcat-juli.jar"),
        "org.apache.catalina.startup.Bootstrap",
        "start");
  }

  @Override
  protected String readyLine() {
    return "Server startup in";
  }

  /** For a {@link Crowd}, whose first connections wait while the others are filled. */
  public Tomcat withPatience() {
    return edit(
        "conf/server.xml",
        xml -> xml.replace("connectionTimeout=\"20000\"", "connectionTimeout=\"300000\""));
  }
}
