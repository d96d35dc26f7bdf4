package dev.sluice.it.operate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.it.harness.OnceUnlessWide;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Tools;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Tomcat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator carries to a server works there, with no checkout. */
class ReleaseIT {
  private static final Path RELEASE = Built.CHECKOUT.resolve("distribution/target/release");
  private static final String VERSION = System.getProperty("sluice.version");
  private static final String NAME = "sluice-" + VERSION;

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tar.gz", "zip", "deb"})
  @OnceUnlessWide
  void eachFormatRunsTheDemoAndGuardsATomcat(String format) {
    Path sluice = unpack(format);
    assertThat(succeed(sluice, "--version"))
        .matches("sluice " + VERSION + " \\(commit ([0-9a-f]{40}|unknown)\\)\\R");
    assertThat(succeed(sluice, "demo")).contains("the program did not start", "chain is intact");

    try (Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "release")) {
      tomcat
          .deploy("/app", Probe.app(""))
          .policy(
              "version: 1\napps: {/app: {parameters: [report], roots: [/Finance], authorize: false}}\n");
      succeed(sluice, "install", tomcat.base);
      tomcat.start();
      Result.of(tomcat, Call.get("/app/run?report=/Finance/a")).assertRan("/Finance/a");
      Result.of(tomcat, Call.get("/app/run?report=/Home/x")).assertRefused("outside_roots");
      JsonNode start =
          tomcat.journal().records().stream()
              .filter(record -> record.path("event").asText().equals("start"))
              .findFirst()
              .orElseThrow();
      assertThat(succeed(sluice, "--version"))
          .isEqualToIgnoringNewLines(
              "sluice %s (commit %s)"
                  .formatted(start.path("release").asText(), start.path("commit").asText()));
    }
  }

  @Test
  void theChecksumsAreRight() {
    List<String> sums =
        Disk.list(RELEASE).stream()
            .map(file -> file.getFileName().toString())
            .filter(name -> name.endsWith(".sha256"))
            .toList();
    assertThat(sums).hasSize(3);
    for (String sum : sums) {
      assertThat(
              Command.run(RELEASE, Tools.find("sha256sum", "sha256sum"), "--check", sum).status())
          .isZero();
    }
  }

  @Test
  void theDebianPackageRunsNothingWhenItIsInstalled() {
    succeed(Tools.find("dpkg", "dpkg-deb"), "--control", deb(), folder);
    assertThat(Disk.list(folder))
        .map(file -> file.getFileName().toString())
        .containsExactlyInAnyOrder("control", "md5sums");
    assertThat(folder.resolve("control")).content().containsPattern("\nMaintainer: .+ <.+@.+>\n");
  }

  @Test
  void theArchiveHasTheManualAndCompletesCommands() {
    unpack("tar.gz");
    assertThat(
            Stream.of(
                "README.md",
                "docs/install.md",
                "sluice.schema.json",
                "bin/sluice.bat",
                "lib/sluice-valve.jar",
                "lib/sluice-agent.jar"))
        .allSatisfy(file -> assertThat(folder.resolve(NAME).resolve(file)).isNotEmptyFile());
    String complete =
        "source %s/completion/sluice.bash; COMP_WORDS=(sluice audit ver); COMP_CWORD=2; COMP_LINE='sluice audit ver'; _complete_sluice; echo $COMPREPLY";
    assertThat(succeed(Tools.find("bash", "bash"), "-c", complete.formatted(NAME)))
        .isEqualTo("verify\n");
  }

  @Test
  void everyBundledLibraryIsListedWithItsLicence() throws IOException {
    if (Boolean.getBoolean("sluice.offline")) {
      Tools.skip("Maven makes no bill of materials while it is offline");
    }
    unpack("tar.gz");
    Path home = folder.resolve(NAME);
    List<String> groups = new ArrayList<>();
    for (JsonNode library :
        new ObjectMapper().readTree(home.resolve("sluice.cdx.json").toFile()).path("components")) {
      if (!library.path("group").asText().equals("dev.sluice")) {
        groups.add(library.path("group").asText());
        assertThat(library.at("/licenses/0/license/text/content").asText())
            .as("%s", library.path("purl"))
            .isNotEmpty();
      }
    }
    assertThat(groups)
        .contains("net.bytebuddy", "org.postgresql", "info.picocli")
        .doesNotContain("org.junit.jupiter", "org.jspecify");
    assertThat(Disk.list(home.resolve("notices")))
        .hasSameSizeAs(groups)
        .allSatisfy(
            notices ->
                assertThat(notices.resolve("META-INF")).isDirectoryContaining("glob:**/LICENSE*"))
        .anySatisfy(
            notices ->
                assertThat(notices.resolve("META-INF/NOTICE")).content().contains("Apache Tomcat"));
  }

  /** Returns the command. */
  private Path unpack(String format) {
    switch (format) {
      case "deb" -> succeed(Tools.find("dpkg", "dpkg-deb"), "--extract", deb(), folder);
      case "zip" -> succeed(Tools.find("unzip", "unzip"), RELEASE.resolve(NAME + ".zip"));
      default -> succeed(Tools.find("tar", "tar"), "-xzf", RELEASE.resolve(NAME + ".tar.gz"));
    }
    return folder.resolve((format.equals("deb") ? "usr" : NAME) + "/bin/sluice");
  }

  private static Path deb() {
    return RELEASE.resolve("sluice_" + VERSION + "_all.deb");
  }

  private String succeed(Object... words) {
    Command command = Command.run(folder, words);
    assertThat(command.status()).as("%s", command).isZero();
    return command.out();
  }
}
