package dev.sluice.it.operate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Debian's layout: {@code conf} and {@code logs} are links, the configuration is root's and
 * readable by a group, and Tomcat starts through {@code catalina.sh} under an account that can
 * write neither.
 */
@Wide
class DebianLayoutIT {
  private static final String ACCOUNT = "nobody";
  private static final String LAY_OUT =
      """
      set -e
      mkdir -p etc var/lib/tomcat/lib var/log/tomcat var/cache/tomcat usr
      cp -r "$2" usr/tomcat
      cp -r "$1/conf" etc/tomcat
      cp -r "$1/webapps" var/lib/tomcat/
      ln -s "$PWD/etc/tomcat" var/lib/tomcat/conf
      ln -s ../../log/tomcat var/lib/tomcat/logs
      ln -s ../../cache/tomcat var/lib/tomcat/work
      chmod -R a+rX .
      chown "root:$(id -g "$3")" etc/tomcat/*
      chmod 640 etc/tomcat/*.*
      chown -R "$3" var/log/tomcat var/cache/tomcat var/lib/tomcat/webapps
      chmod 2770 var/log/tomcat
      """;

  @TempDir private Path root;
  private Path base;
  private Process service;

  @ParameterizedTest
  @ValueSource(strings = {"--agent=false", "--agent"})
  void rootInstallsAndTheServiceAccountEnforces(String option) throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can act as two accounts");
    Tomcat model = new Tomcat(Flavor.TOMCAT_10, "debian");
    model.deploy("/reports", Probe.app(Probe.BASIC_LOGIN));
    base = root.resolve("var/lib/tomcat");
    assertThat(
            Command.run(root, "sh", "-c", LAY_OUT, "sh", model.base, model.flavor.home(), ACCOUNT)
                .err())
        .isEmpty();
    Path serverXml = root.resolve("etc/tomcat/server.xml");
    String before = describe(serverXml);
    Path policy = root.resolve("etc/tomcat/sluice.yaml");

    assertThat(Command.sluice(root, "install", base, option).err()).isEmpty();
    Disk.write(
        policy,
        Disk.read(policy)
            .replace("mode: observe", "mode: enforce")
            .replace("roots: []", "roots: [/run]")
            .replace("folders: {}", "folders: {/run: {read: {grant: [staff]}}}"));
    startService();

    try (Wire wire = new Wire(model.port)) {
      assertThat(wire.send(Call.get("/reports/secure/do?report=/Home/x").as("ann")).status())
          .isEqualTo(403);
      assertThat(wire.send(Call.get("/reports/secure/do").as("ann")).status()).isEqualTo(200);
    }
    assertThat(Disk.read(base.resolve("work/probe.log")))
        .contains("\tenter")
        .doesNotContain("\tran\t");
    assertThat(Command.sluice(root, "doctor", base).out())
        .contains(ACCOUNT + " can write the journal", "Sluice started", "No problems.");
    assertThat(Command.sluice(root, "suggest", "--refused", "--policy", policy).out())
        .contains("/Home/x");

    Command.run(root, "chown", "-R", "root", base.resolve("logs/sluice"));
    assertThat(Command.sluice(root, "doctor", base).out())
        .contains(ACCOUNT + " cannot write the journal");

    assertThat(Command.sluice(root, "uninstall", base).status()).isZero();
    assertThat(describe(serverXml)).isEqualTo(before);
    assertThat(base.resolve("bin/setenv.sh")).doesNotExist();
  }

  @AfterEach
  void stopService() {
    if (service != null) {
      service.destroyForcibly();
      Await.until("Tomcat stops", () -> !service.isAlive());
    }
  }

  private void startService() throws IOException {
    Path log = root.resolve("console.log");
    ProcessBuilder builder =
        new ProcessBuilder(
                Tools.find("setpriv", "setpriv").toString(),
                "--reuid=" + ACCOUNT,
                "--regid=" + Command.run(root, "id", "-g", ACCOUNT).out().strip(),
                "--clear-groups",
                "sh",
                root.resolve("usr/tomcat/bin/catalina.sh").toString(),
                "run")
            .directory(base.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_HOME", Jdk.CURRENT.toString());
    builder.environment().put("CATALINA_HOME", root.resolve("usr/tomcat").toString());
    builder.environment().put("CATALINA_BASE", base.toString());
    builder.environment().put("CATALINA_TMPDIR", base.resolve("work").toString());
    builder
        .environment()
        .put(
            "JAVA_OPTS",
            String.join(" ", Jdk.QUICK_START) + " -Dprobe.base=" + base.resolve("work"));
    service = builder.start();
    Await.until(
        "Tomcat serves", () -> Disk.read(log).contains("Server startup in") || !service.isAlive());
    assertThat(service.isAlive()).as(Disk.read(log)).isTrue();
  }

  private static String describe(Path file) throws IOException {
    PosixFileAttributes attributes = Files.readAttributes(file, PosixFileAttributes.class);
    return attributes.owner()
        + ":"
        + attributes.group()
        + PosixFilePermissions.toString(attributes.permissions())
        + Disk.read(file);
  }
}
