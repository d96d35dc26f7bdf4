package dev.sluice.it.valve;

import dev.sluice.it.harness.OnceUnlessWide;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.testing.Ports;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.jboss.arquillian.container.test.api.ContainerController;
import org.jboss.arquillian.container.test.api.Deployer;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.container.test.api.RunAsClient;
import org.jboss.arquillian.container.test.api.TargetsContainer;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.arquillian.test.api.ArquillianResource;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.importer.ExplodedImporter;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Arquillian starts a guarded Tomcat that has no application yet, and deploys one to it twice. */
@ArquillianTest
@RunAsClient
class ArquillianIT {
  private static final String CONTAINER = "tomcat";
  private static final String POLICY =
      """
      version: 1
      apps: {/reports: {parameters: [report], roots: [/Finance]}}
      default: {read: {grant: [user:ann]}}
      """;

  @ArquillianResource private ContainerController containers;
  @ArquillianResource private Deployer deployer;

  @Deployment(name = "reports", managed = false, testable = false)
  @TargetsContainer(CONTAINER)
  static WebArchive reports() {
    Path folder = Built.scratch("arquillian-app");
    Probe.app(Probe.BASIC_LOGIN).writeTo(folder, true);
    return ShrinkWrap.create(ExplodedImporter.class, "reports.war")
        .importDirectory(folder.toFile())
        .as(WebArchive.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"TOMCAT_10", "TOMCAT_11"})
  @OnceUnlessWide
  void anApplicationDeployedLaterIsGuardedFromItsFirstRequest(Flavor flavor) {
    Server server = new Tomcat(flavor, "arquillian").withValve().withManager().policy(POLICY);
    containers.start(CONTAINER, settingsFor(server));
    try {
      for (int round = 0; round < 2; round++) {
        deployer.deploy("reports");
        Function<String, Call> run = program -> Call.get("/reports/secure?report=" + program);
        Result.of(server, run.apply("/Home/x").as("ann")).assertRefused("outside_roots");
        Result.of(server, run.apply("/Finance/a").as("bob")).assertRefused("folder_denied");
        Result.of(server, run.apply("/Finance/a").as("ann")).assertRan("/Finance/a");
        deployer.undeploy("reports");
      }
    } finally {
      containers.stop(CONTAINER);
    }
  }

  private static Map<String, String> settingsFor(Server server) {
    return Map.of(
        "catalinaHome", server.flavor.home().toString(),
        "catalinaBase", server.base.toString(),
        "javaHome", server.flavor.jdk().toString(),
        "bindHttpPort", String.valueOf(server.port),
        "jmxPort", String.valueOf(Ports.free()),
        "javaVmArguments",
            String.join(" ", Jdk.QUICK_START)
                + " -Dcom.sun.management.jmxremote.host=127.0.0.1 -Dprobe.base="
                + server.base);
  }
}
