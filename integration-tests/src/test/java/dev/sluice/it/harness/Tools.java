package dev.sluice.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Programs that not every machine has. A test that lacks one is skipped, except in CI. */
public final class Tools {
  private Tools() {}

  public static Path chromium() {
    String chosen = System.getenv().getOrDefault("CHROMIUM", "chromium");
    return find("Chromium", chosen, "chromium-browser", "google-chrome");
  }

  public static Path rsyslog() {
    return find("rsyslog", "rsyslogd", "/usr/sbin/rsyslogd");
  }

  public static Path oauth2Proxy() {
    return find("oauth2-proxy", System.getenv().getOrDefault("OAUTH2_PROXY", "oauth2-proxy"));
  }

  /** Installs the packages of a folder in {@code integration-tests}, and returns the folder. */
  public static synchronized Path nodePackages(String name) {
    Path folder = Built.CHECKOUT.resolve("integration-tests").resolve(name);
    if (!Files.exists(folder.resolve("node_modules/.package-lock.json"))) {
      Command install = Command.run(folder, find("npm", "npm"), "ci", "--ignore-scripts");
      if (install.status() != 0) {
        skip("npm ci failed: " + install.err());
      }
    }
    return folder;
  }

  public static Path promtool() {
    return find("promtool", "promtool");
  }

  public static Path openssl() {
    return find("OpenSSL", "openssl");
  }

  /** Runs a program in a folder, requires that it succeeds, and returns what it printed. */
  public static String run(Path folder, Path program, String... args) throws IOException {
    List<String> command = new ArrayList<>(List.of(args));
    command.add(0, program.toString());
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as("%s: %s", command, output).isZero();
    return output;
  }

  /** The first of the names that is on the path. */
  public static Path find(String what, String... names) {
    return Stream.of(names)
        .flatMap(name -> Installed.find(name).stream())
        .findFirst()
        .orElseGet(() -> skip(what + " is not installed"));
  }

  /** Fails instead if {@code -Dsluice.requireClients} is set. */
  public static <T> T skip(String cause) {
    String message = "SKIPPED a test with a real client: " + cause;
    assertThat(Boolean.getBoolean("sluice.requireClients")).as(message).isFalse();
    System.err.println(message);
    return abort(message);
  }
}
