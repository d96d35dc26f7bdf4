package dev.sluice.it.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.it.harness.Tools;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An auditor who holds a node's {@code *.jsonl} files and its public key, and nothing else. */
class AuditorIT {
  @TempDir Path desk;

  @Test
  void verifiesWithSluiceAndWithOpenssl() throws Exception {
    Path openssl = Tools.openssl();
    Node node = new Node(Flavor.TOMCAT_9, "auditor", Node.RULES);
    try (node) {
      node.server.start();
      node.refuse();
      Disk.write(desk.resolve("node.pem"), node.sluice("audit", "public-key").out());
    }
    Path original = node.server.journal().files().get(0);
    Path copy = Files.copy(original, desk.resolve(original.getFileName()));
    List<String> lines = Files.readAllLines(copy);
    assertThat(verify(0))
        .contains("Covered: records 1 to " + lines.size())
        .doesNotContain("Not yet");

    JsonNode opening = new ObjectMapper().readTree(lines.get(1));
    assertThat(opening.get("digest").asText())
        .isEqualTo(
            HexFormat.of()
                .formatHex(
                    MessageDigest.getInstance("SHA-256")
                        .digest((lines.get(0) + "\n").getBytes(UTF_8))));
    String certificate = opening.get("certificates").asText();
    int space = certificate.lastIndexOf(' ');
    assertThat(certificate.substring(0, space)).endsWith(opening.get("key").asText());
    check(
        openssl,
        "node.pem",
        "sluice-certificate 1 "
            + opening.get("journal").asText()
            + " "
            + certificate.substring(0, space),
        certificate.substring(space + 1));
    Files.write(desk.resolve("key.der"), Base64.getDecoder().decode(opening.get("key").asText()));
    check(
        openssl,
        "key.der",
        lines.get(1).substring(0, lines.get(1).indexOf(",\"signature\":")),
        opening.get("signature").asText());

    Disk.write(
        desk.resolve("siem.log"),
        "<110>1 - - sluice - signature - " + lines.get(lines.size() - 1) + "\n");
    assertThat(verify(0, "--signed-record", "siem.log"))
        .contains("holds signed record " + lines.size());
    Files.write(copy, lines.subList(0, 3));
    assertThat(verify(0)).contains("Covered: records 1 to 2", "Not yet covered: record 3");
    assertThat(verify(1, "--signed-record", "siem.log"))
        .contains("the newest records were removed");
    Files.write(copy, lines.stream().map(line -> line.replace("\"ann\"", "\"bob\"")).toList());
    assertThat(verify(1)).contains("TAMPERED");
  }

  private String verify(int status, String... more) {
    Command verify =
        Command.sluice(
            desk,
            Stream.concat(
                    Stream.of("audit", "verify", "--directory", ".", "--public-key", "node.pem"),
                    Stream.of(more))
                .toArray());
    assertThat(verify.status()).as("%s", verify).isEqualTo(status);
    return verify.out();
  }

  private void check(Path openssl, String key, String message, String signature)
      throws IOException {
    Files.writeString(desk.resolve("message"), message);
    Files.write(desk.resolve("signature"), Base64.getDecoder().decode(signature));
    assertThat(
            Tools.run(
                desk,
                openssl,
                "dgst",
                "-sha256",
                "-verify",
                key,
                "-signature",
                "signature",
                "message"))
        .contains("Verified OK");
  }
}
