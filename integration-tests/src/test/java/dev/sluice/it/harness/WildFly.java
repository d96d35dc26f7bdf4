package dev.sluice.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.testing.Await;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.WebApp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A {@code WILDFLY_HOME} with the distribution's own standalone configuration, on free ports and
 * behind what a proxy's headers say.
 */
public final class WildFly extends Server {
  public static final String CONFIGURATION = "standalone/configuration/standalone.xml";

  private static final String EAR = "apps.ear";
  private static final String REALM = "ApplicationRealm";

  private final List<String> earModules = new ArrayList<>();
  private Predicate<String> inEar = path -> false;
  private boolean byScript;

  public WildFly(Flavor flavor, String name) {
    super(flavor, name);
    for (String part : List.of("standalone", "welcome-content", "jboss-modules.jar")) {
      Disk.copy(flavor.home().resolve(part), base.resolve(part));
    }
    for (String script : List.of("standalone.sh", "standalone.conf", "common.sh")) {
      Disk.copy(flavor.home().resolve("bin").resolve(script), base.resolve("bin").resolve(script));
    }
    Disk.call(
        () -> Files.createSymbolicLink(base.resolve("modules"), flavor.home().resolve("modules")));
    edit(
        xml ->
            xml.replace("${jboss.http.port:8080}", String.valueOf(port))
                .replace("${jboss.management.http.port:9990}", "0")
                .replaceFirst("<https-listener [^>]*>", "")
                // It would send traces to a collector that is not there.
                .replaceFirst("(?s)<subsystem xmlns=\"[^\"]*opentracing.*?</subsystem>", "")
                .replace("scan-interval=\"5000\"", "scan-interval=\"200\"")
                .replace(
                    "<http-listener ",
                    "<http-listener max-post-size='2000000000' proxy-address-forwarding='true' "));
    StringBuilder hashes = new StringBuilder("#$REALM_NAME=" + REALM + "$\n");
    StringBuilder groups = new StringBuilder();
    USERS.forEach(
        (user, roles) -> {
          hashes.append(user + "=" + md5(user + ":" + REALM + ":" + user) + "\n");
          groups.append(user + "=" + roles + "\n");
        });
    Disk.write(
        base.resolve("standalone/configuration/application-users.properties"), hashes.toString());
    Disk.write(
        base.resolve("standalone/configuration/application-roles.properties"), groups.toString());
  }

  public WildFly edit(UnaryOperator<String> change) {
    Disk.write(base.resolve(CONFIGURATION), change.apply(Disk.read(base.resolve(CONFIGURATION))));
    return this;
  }

  /** The applications at these context paths go into one EAR, and the others are WARs. */
  public WildFly inEar(Predicate<String> contextPaths) {
    inEar = contextPaths;
    return this;
  }

  /** Starts it with {@code standalone.sh}, as an operator would. */
  public WildFly byScript() {
    byScript = true;
    return this;
  }

  public Path deployments() {
    return base.resolve("standalone/deployments");
  }

  @Override
  public Path policyFile() {
    return base.resolve("standalone/configuration/sluice.yaml");
  }

  @Override
  public Journal journal() {
    Path installed = base.resolve("standalone/log/sluice");
    return new Journal(
        Files.exists(installed) ? installed : base.resolve("standalone/logs/sluice"));
  }

  @Override
  public Path appFolder(String contextPath) {
    Path parent = inEar.test(contextPath) ? deployments().resolve(EAR) : deployments();
    return parent.resolve(super.appFolder(contextPath).getFileName() + ".war");
  }

  @Override
  public Server deploy(String contextPath, WebApp app) {
    super.deploy(contextPath, app);
    if (inEar.test(contextPath)) {
      earModules.add(
          "<module><web><web-uri>%s</web-uri><context-root>%s</context-root></web></module>"
              .formatted(appFolder(contextPath).getFileName(), contextPath));
      Disk.write(
          deployments().resolve(EAR + "/META-INF/application.xml"),
          "<application xmlns='http://xmlns.jcp.org/xml/ns/javaee' version='7'>%s</application>"
              .formatted(String.join("", earModules)));
    }
    Disk.write(marker(contextPath, "dodeploy"), "");
    return this;
  }

  /** Has the running server deploy the WAR, or its EAR, once more. */
  public void redeploy(String contextPath) {
    int logged = log().length();
    Disk.write(marker(contextPath, "dodeploy"), "");
    Await.until(contextPath + " is redeployed", () -> log().indexOf("WFLYSRV0016", logged) >= 0);
  }

  public void undeploy(String contextPath) {
    Await.until(
        contextPath + " is marked", () -> Files.deleteIfExists(marker(contextPath, "deployed")));
    Await.until(
        contextPath + " is undeployed", () -> Files.exists(marker(contextPath, "undeployed")));
  }

  @Override
  protected ProcessBuilder command(List<String> options) {
    if (!byScript) {
      return super.command(options);
    }
    ProcessBuilder script = new ProcessBuilder("sh", base.resolve("bin/standalone.sh").toString());
    script.environment().remove("JBOSS_HOME");
    script.environment().put("JAVA_HOME", flavor.jdk().toString());
    script.environment().put("JAVA_OPTS", String.join(" ", options));
    // Or the script would not pass on the signal to stop.
    script.environment().put("LAUNCH_JBOSS_IN_BACKGROUND", "1");
    return script;
  }

  @Override
  protected List<String> launchArguments() {
    return List.of(
        "-Djava.net.preferIPv4Stack=true",
        "--add-opens=java.base/java.lang=ALL-UNNAMED",
        "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
        "--add-opens=java.base/java.io=ALL-UNNAMED",
        "--add-opens=java.base/java.security=ALL-UNNAMED",
        "--add-opens=java.base/java.util=ALL-UNNAMED",
        "--add-opens=java.management/javax.management=ALL-UNNAMED",
        "--add-opens=java.naming/javax.naming=ALL-UNNAMED",
        "-Dorg.jboss.boot.log.file=" + base.resolve("standalone/log/server.log"),
        "-Dlogging.configuration=file:"
            + base.resolve("standalone/configuration/logging.properties"),
        "-jar",
        base.resolve("jboss-modules.jar").toString(),
        "-mp",
        base.resolve("modules").toString(),
        "org.jboss.as.standalone",
        "-Djboss.home.dir=" + base);
  }

  /** Whether or not it started with errors. */
  @Override
  protected String readyLine() {
    return "WFLYSRV0060";
  }

  private Path marker(String contextPath, String kind) {
    Object name = inEar.test(contextPath) ? EAR : appFolder(contextPath).getFileName();
    return deployments().resolve(name + "." + kind);
  }

  private static String md5(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
