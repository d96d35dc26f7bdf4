package dev.sluice.it.operate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Tomcat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's image, built in a folder and run with that folder mounted read-only. */
@Wide
class ContainerImageIT {
  private final Tomcat model = new Tomcat(Flavor.TOMCAT_10, "image");

  @TempDir private Path context;
  private Path image;
  private String manual;
  private Process container;

  @AfterEach
  void stop() {
    if (container != null) {
      container.destroy();
      Await.until("the container stops", () -> !container.isAlive());
    }
  }

  @Test
  void itEnforcesIsHealthyAndKeepsItsJournalWhenReplaced() throws IOException {
    if (!System.getProperty("user.name").equals("root")
        || Command.run(context, Tools.find("unshare", "unshare"), "-m", "true").status() != 0) {
      Tools.skip("this account cannot make a mount namespace");
    }
    build();
    List<String> incidents = new ArrayList<>();

    for (int run = 0; run < 2; run++) {
      start();
      assertThat(model.send(Call.get("/reports/secure?report=/Finance/a").as("ann")).status())
          .isEqualTo(200);
      incidents.add(model.send(Call.get("/reports/secure?report=/Home/x").as("ann")).incident());
      Await.until("it is healthy", () -> healthCheck().status() == 0);
      assertThat(
              Disk.read(
                  Path.of(
                      "/proc/" + container.pid() + "/root" + image,
                      "usr/local/tomcat/work/probe.log")))
          .contains("/Finance/a")
          .doesNotContain("\tran\t/Home/x");
      stop();
    }

    assertThat(healthCheck().status()).isEqualTo(1);
    assertThat(new Journal(image.resolve("var/lib/sluice")).incidents()).isEqualTo(incidents);
    assertThat(
            Command.sluice(
                    context, "audit", "verify", "--policy", image.resolve("etc/sluice/sluice.yaml"))
                .status())
        .isZero();
  }

  private void build() {
    image = context.resolve("image");
    manual =
        Disk.read(Built.CHECKOUT.resolve("docs/install.md"))
            .replaceFirst("(?s).*## Container images(.*?)\n## .*", "$1")
            .replaceAll("(?<=[ =:])/(opt|etc|usr|var|run)/", image + "/$1/");
    Disk.copy(Built.AGENT, context.resolve("sluice/lib/sluice-agent.jar"));
    Disk.copy(Built.COMMAND, context.resolve("sluice/lib/sluice.jar"));
    Disk.write(context.resolve("sluice.yaml"), find("(?s)```yaml\n(.*?)```").get(0));
    Probe.app(Probe.BASIC_LOGIN).writeTo(context.resolve("reports"), true);
    Path tomcat = image.resolve("usr/local/tomcat");
    List.of("bin", "lib")
        .forEach(part -> Disk.copy(model.flavor.home().resolve(part), tomcat.resolve(part)));
    Disk.copy(model.base.resolve("conf"), tomcat.resolve("conf"));
    for (String copy : find("COPY (.*)")) {
      Disk.copy(context.resolve(copy.split(" ")[0]), Path.of(copy.split(" ")[1]));
    }
    Disk.write(
        Path.of(find("sluice.key\":(\\S+):ro").get(0)), "sluice-key 1 " + "5a".repeat(32) + "\n");
    String steps =
        "chmod -R a+rX . && mkdir "
            + String.join(" ", find("--tmpfs (\\S+):"))
            + " && "
            + find("RUN (.*)").get(0);
    assertThat(Command.run(context, "sh", "-c", steps).err()).isEmpty();
  }

  private void start() throws IOException {
    StringBuilder script = new StringBuilder("set -e; mount --bind $1 $1; mount --bind $2 $2;");
    find("--tmpfs (\\S+):")
        .forEach(folder -> script.append(" mount -t tmpfs none " + folder + ";"));
    script.append(" mount -o remount,bind,ro $1; exec env ").append(find("ENV (.*)").get(0));
    script.append(" " + asUser() + " sh $1/usr/local/tomcat/bin/catalina.sh run");
    Path log = context.resolve("console.log");
    ProcessBuilder builder =
        new ProcessBuilder(
                "unshare",
                "-m",
                "sh",
                "-c",
                script.toString(),
                "sh",
                image.toString(),
                find("-v [\\w-]+:(\\S+)").get(0))
            .directory(context.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_HOME", Jdk.CURRENT.toString());
    builder
        .environment()
        .put(
            "JAVA_OPTS",
            String.join(" ", Jdk.QUICK_START)
                + " -Dprobe.base="
                + image
                + "/usr/local/tomcat/work");
    container = builder.start();
    Await.until(
        "it serves", () -> Disk.read(log).contains("Server startup in") || !container.isAlive());
    assertThat(Disk.read(log)).contains("Server startup in").doesNotContain("SEVERE");
  }

  private Command healthCheck() {
    String java = Jdk.tool(Jdk.CURRENT, "java");
    return Command.run(
        context, "sh", "-c", asUser() + " " + java + find("HEALTHCHECK .* CMD java(.*)").get(0));
  }

  private String asUser() {
    return "setpriv --clear-groups --regid=0 --reuid=" + find("USER (.*)").get(0);
  }

  private List<String> find(String regex) {
    return Pattern.compile(regex)
        .matcher(manual)
        .results()
        .map((MatchResult found) -> found.group(1))
        .toList();
  }
}
