package dev.sluice.it.valve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.OnceUnlessWide;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.probe.LoginFilter;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import dev.sluice.testing.server.Wire;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Twenty redeployments leave the guard in place, and nothing else. */
class RedeployIT {
  private static final String POLICY =
      """
      version: 1
      apps:
        /app: {parameters: [report], roots: [/Finance], identity: {session: com.example.account.profile.name}}
      default: {read: {grant: [PUBLIC]}}
      """;

  private record Held(long classLoaders, List<String> threads, long files) {}

  @ParameterizedTest
  @CsvSource({
    "TOMCAT_8,Host",
    "TOMCAT_9,Context",
    "TOMCAT_10,Host",
    "TOMCAT_11,Context",
    "TOMCAT_10,agent"
  })
  @OnceUnlessWide
  void leaksNoClassLoaderThreadOrFile(Flavor flavor, String place) {
    Tomcat tomcat = new Tomcat(flavor, "redeploy-" + place).withManager();
    // Tomcat reports its own timer thread as a leak, if a stop finds that inside the application.
    tomcat.edit(
        "conf/server.xml",
        xml -> xml.replace("<Engine ", "<Engine backgroundProcessorDelay='-1' "));
    WebApp app = Probe.app(Probe.filter(LoginFilter.class, "/*"));
    switch (place) {
      case "Host" -> tomcat.withValve();
      case "agent" -> tomcat.withAgent();
      default -> {
        tomcat.withValveJar();
        app.file("META-INF/context.xml", "<Context>" + Tomcat.VALVE_LINE + "</Context>");
      }
    }
    Path source = tomcat.base.resolve("source");
    app.writeTo(source, flavor.jakarta);
    try (Server server = tomcat.policy(POLICY).jvm("-XX:SoftRefLRUPolicyMSPerMB=0").start()) {
      redeploy(tomcat, source);
      Held before = held(server);
      for (int i = 0; i < 20; i++) {
        redeploy(tomcat, source);
      }
      assertThat(before.classLoaders).isPositive();
      // A worker thread lets go of a stopped application only when Tomcat renews it.
      AtomicInteger looks = new AtomicInteger();
      Await.until(
          "no more is held", () -> held(server).equals(before) || looks.incrementAndGet() > 10);
      assertThat(held(server)).isEqualTo(before);
      assertThat(server.log()).doesNotContain("memory leak", "SEVERE");
    }
  }

  private static void redeploy(Tomcat tomcat, Path source) {
    tomcat.manage("deploy?update=true&path=/app&war=file:" + source);
    use(tomcat);
    tomcat.manage("reload?path=/app");
    use(tomcat);
  }

  private static void use(Server server) {
    String form = "_username=ann&pad=" + "x".repeat(300_000) + "&report=";
    Call permitted = Call.post("/app/run").form(form + "/Finance/a");
    Call refused = Call.post("/app/run").form(form + "/Home/x");
    try (Wire wire = new Wire(server.port)) {
      Result.of(server, permitted, () -> wire.send(permitted)).assertRan("/Finance/a");
      Result.of(server, refused, () -> wire.send(refused)).assertRefused("outside_roots");
      // A refusal is answered before its worker has left the application, which Tomcat would report
      // as a leak. The connection's next answer comes only after that.
      assertThat(wire.send(Call.get("/")).status()).isEqualTo(404);
    }
  }

  private static Held held(Server server) {
    Matcher loaders =
        Pattern.compile(
                "(\\d+) +\\d+ +org\\.apache\\.catalina\\.loader\\.ParallelWebappClassLoader")
            .matcher(server.jcmd("GC.class_histogram"));
    List<String> threads =
        Pattern.compile("(?m)^\"(sluice[^\"]*)\"")
            .matcher(server.jcmd("Thread.print"))
            .results()
            .map(match -> match.group(1))
            .sorted()
            .toList();
    long files =
        server.openFiles().stream().filter(file -> file.startsWith(server.base.toString())).count();
    return new Held(loaders.find() ? Long.parseLong(loaders.group(1)) : 0, threads, files);
  }
}
