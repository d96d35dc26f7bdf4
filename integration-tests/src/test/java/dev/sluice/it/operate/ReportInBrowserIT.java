package dev.sluice.it.operate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Chromium;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Tomcat;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Opens the report in headless Chromium, for a trail whose names try to be markup. */
@Wide
class ReportInBrowserIT {
  private static final String HOSTILE =
      "/</script><img src=x onerror=document.title=1><!--<script>";

  @Test
  void theListIsFilledAndFilteredAndNamesStayText() {
    try (Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "report").withValve()) {
      tomcat.policy(
          """
          version: 1
          apps: {/reports: {parameters: [report], roots: ['/<img src=y>']}}
          users: ['<img src=z>']
          """);
      tomcat.deploy("/reports", Probe.app(Probe.BASIC_LOGIN)).start();
      tomcat.send(run(HOSTILE).as("bob"));
      IntStream.range(0, 20).forEach(i -> tomcat.send(run("/Home/" + i).as("ann")));
      Path page = tomcat.base.resolve("report.html");
      assertThat(
              Command.sluice(tomcat.base, "report", "--policy", tomcat.policyFile(), "--out", page)
                  .status())
          .isZero();

      assertThat(render(page, ""))
          .contains("The chain verifies", "1 to 15 of 21, newest first", ">/Home/19<");
      assertThat(render(page, "#bob%20outside_roots"))
          .contains("<title>Sluice access report</title>", "1 to 1 of 1 matching")
          .contains(">" + HOSTILE.replace("<", "&lt;").replace(">", "&gt;") + "<")
          .doesNotContain("<img", ">/Home/19<");
    }
  }

  @Test
  void anAppThatAnEditLeavesOutTurnsTheBannerRed() throws IOException {
    try (Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "report-unguarded").withValve()) {
      tomcat.policy("version: 1\napps: {/reports: {parameters: [report], roots: [/Finance]}}");
      tomcat.deploy("/reports", Probe.app(Probe.BASIC_LOGIN)).start();
      awaitState(tomcat, "enforced");
      assertThat(report(tomcat)).contains("banner good'><strong>Every app was enforced");

      tomcat.changePolicy("version: 1\napps: {}");
      awaitState(tomcat, "unlisted");
      assertThat(tomcat.send(run("/Home/x").as("bob")).status()).isEqualTo(200);
      assertThat(report(tomcat))
          .contains("banner bad'><strong>Apps were left unguarded", "id=count-changes>1<")
          .doesNotContain("banner good");
    }
  }

  private static void awaitState(Tomcat tomcat, String state) {
    Await.until(
        "the node records that the app is " + state,
        () ->
            tomcat.journal().records().stream()
                .anyMatch(record -> record.path("state").asText().equals(state)));
  }

  private static String report(Tomcat tomcat) throws IOException {
    Path page = tomcat.base.resolve("report.html");
    Command run = Command.sluice(tomcat.base, "report", "--out", page);
    assertThat(run.status()).as("%s", run).isZero();
    return Files.readString(page);
  }

  private static Call run(String program) {
    return Call.get("/reports/secure/do?report=" + URLEncoder.encode(program, UTF_8));
  }

  private static String render(Path page, String fragment) {
    return Chromium.render("report-browser", page.toUri() + fragment);
  }
}
