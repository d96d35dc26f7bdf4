package dev.sluice.it.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Wide;
import dev.sluice.it.sas.ClientTests;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Jdk;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
  private static final Pattern SERVING = Pattern.compile("Policy: (.*)\\ROpen (\\S+) to try");

  @TempDir Path directory;

  @Test
  void showsEachStepFromTheJarAloneAndLeavesNothingBehind() {
    Command demo = Command.run(directory, demo().toArray());

    assertThat(demo.out())
        .containsSubsequence(
            "ok: 200, the program ran",
            "ok: 403, the program did not start; recorded as folder_denied",
            "ok: 403, the program did not start; recorded as outside_roots",
            "ok: 403, the program did not start; recorded as folder_denied",
            "/orders/doGet()",
            "[staff]",
            "/orders/doPost()",
            "[Admins]",
            "ok: 403, the program did not start; recorded as folder_denied",
            "ok: 200, the program ran; showed an order",
            "ok: 200, the program ran; running as",
            "ok: 403, the program did not start; recorded as unapproved_code",
            "ok: 200, the program ran; showed the pictures",
            "\"program\":\"/Users/ann/dump-database\"",
            "chain is intact");
    assertThat(demo.err()).isEmpty();
    assertThat(demo.status()).isZero();
    assertThat(directory.resolve("temp")).isEmptyDirectory();
  }

  @Test
  void saysThatAPortIsTaken() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      Command demo = Command.sluice(directory, "demo", "--port", taken.getLocalPort());
      assertThat(demo.err()).contains("on port " + taken.getLocalPort()).hasLineCount(1);
      assertThat(demo.status()).isEqualTo(2);
    }
  }

  @Test
  @Wide
  void servesPagesToTryItOnUntilItIsStopped() throws IOException {
    ClientTests clients = new ClientTests();
    Path log = directory.resolve("log");
    Process process =
        new ProcessBuilder(demo("--serve"))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Await.until("it serves", () -> SERVING.matcher(Disk.read(log)).find() || !process.isAlive());
      Matcher serving = SERVING.matcher(Disk.read(log));
      assertThat(serving.find()).as(Disk.read(log)).isTrue();
      clients.run("demo.test.js", URI.create(serving.group(2)), Path.of(serving.group(1)));
    } finally {
      process.destroy();
      Await.until("it stops", () -> !process.isAlive());
    }
    assertThat(directory.resolve("temp")).isEmptyDirectory();
  }

  private List<String> demo(String... options) {
    Path jar = directory.resolve("sluice.jar");
    Disk.copy(Built.COMMAND, jar);
    Path temp = Disk.call(() -> Files.createDirectory(directory.resolve("temp")));
    List<String> words =
        new ArrayList<>(List.of(Jdk.tool(Jdk.java25().orElse(Jdk.CURRENT), "java")));
    words.addAll(Jdk.QUICK_START);
    words.addAll(List.of("-Djava.io.tmpdir=" + temp, "-jar", jar.toString(), "demo"));
    words.addAll(List.of(options));
    return words;
  }
}
