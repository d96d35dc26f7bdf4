package dev.sluice.it.agent;

import static dev.sluice.it.agent.Estate.TRUSTED;
import static dev.sluice.it.agent.Estate.UNTRUSTED;
import static dev.sluice.it.agent.Estate.call;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(Estate.LOCK)
class FilesAndProcessesIT {
  private static final List<String> OPENING =
      List.of(
          "input-stream",
          "output-stream",
          "random-access",
          "read",
          "write",
          "channel",
          "async-channel",
          "copy-file",
          "link");

  @OnEveryEstate
  void aFileIsKeptHoweverItIsOpenedOrNamed(Estate estate) throws IOException {
    Path base = estate.server.base;
    Path creds = base.resolve("vault/creds");
    Files.createSymbolicLink(base.resolve("soft"), creds);
    Files.createSymbolicLink(base.resolve("door"), base.resolve("keys"));
    Files.createLink(base.resolve("hard"), creds);
    for (String way : OPENING) {
      assertDone(estate, call(TRUSTED, way, creds.toString()));
      assertDone(
          estate, call(UNTRUSTED, way, Disk.write(base.resolve("vault/other"), "").toString()));
      for (String name :
          List.of(creds.toString(), "conf/../vault/./creds", "soft", "hard", "door/one")) {
        assertRefused(estate, call(UNTRUSTED, way, name));
      }
    }
  }

  @OnEveryEstate
  void itCannotBeRemovedAlteredMovedAwayOrAddedTo(Estate estate) {
    for (String way : List.of("move", "rename", "delete", "nio-delete", "chmod", "nio-chmod")) {
      assertRefused(estate, call(null, way, "vault/creds"));
    }
    assertRefused(estate, call(null, "move", "vault"));
    assertRefused(estate, call(null, "rename", "vault"));
    assertRefused(estate, call(null, "write", "keys/new"));

    assertRefused(estate, call(null, "mkdir", "keys/new"));
    assertRefused(estate, call(null, "temp-file", "keys"));
    assertThat(estate.server.base.resolve("vault/creds"))
        .hasContent("secret")
        .matches(creds -> !Files.isExecutable(creds));
    assertThat(Disk.list(estate.server.base.resolve("keys"))).hasSize(1);
  }

  @OnEveryEstate
  void sluicesOwnFilesAreKeptFromEveryRequestInEveryMode(Estate estate) {
    Disk.write(estate.server.base.resolve("conf/ours.yaml"), "parameters: [report]\n");
    estate.server.changePolicy(
        estate.policy.replace("parameters: [report]", "profile: ours.yaml") + "mode: observe\n");
    try {
      String journal = estate.server.journal().files().get(0).toString();
      for (String file :
          List.of(
              "conf/sluice.key",
              "conf/db.password",
              "conf/sluice.yaml",
              "conf/ours.yaml",
              "logs/sluice/seal",
              "logs/sluice/signing.1",
              journal)) {
        assertRefused(estate, call(TRUSTED, "read", file));
        assertRefused(estate, call(TRUSTED, "input-stream", file).header("X-Via", "submit"));
      }
      assertDone(estate, call(null, "write", "logs/sluice/application.log"));
    } finally {
      estate.server.changePolicy(estate.policy);
    }
  }

  @OnEveryEstate
  void aProcessStartsOnlyForATrustedProgram(Estate estate) {
    for (String way : List.of("process", "exec")) {
      Path made = estate.server.base.resolve("made-by-" + way);
      assertRefused(estate, call(UNTRUSTED, way, made.toString()))
          .assertRecord("resource", "process touch");
      assertThat(made).doesNotExist();
      assertDone(estate, call(TRUSTED, way, made.toString()));
      assertThat(made).exists();
    }
  }

  private static void assertDone(Estate estate, Call call) {
    assertThat(estate.send(call).assertRan().reply().text()).isEqualTo("done");
  }

  private static Result assertRefused(Estate estate, Call call) {
    Result result =
        estate.send(call).assertRecord("outcome", "refused", "reason", "protected_resource");
    assertThat(result.reply().text())
        .contains("Exception", result.records().get(0).path("id").asText());
    return result;
  }
}
