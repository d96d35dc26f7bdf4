package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Tools;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Crowd;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.SmallDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server that would go on running on a full disk also starts on one. */
class FullDiskIT {
  private SmallDisk disk;
  private Path volume;

  @BeforeEach
  void mount(@TempDir Path folder) {
    try {
      disk = new SmallDisk(Tools.find("unshare", "unshare"), folder, 768);
      volume = disk.root;
    } catch (IOException e) {
      Tools.skip(e.getMessage());
    }
  }

  @AfterEach
  void unmount() {
    if (disk != null) {
      disk.close();
    }
  }

  @Test
  void neitherUploadsNorAnonymousRecordsTakeTheRoomOfRealRefusals() {
    Path directory = volume.resolve("journal");
    String audit =
        "audit: {directory: %s, key-file: %s/key, sinks: []}\n".formatted(directory, volume);
    try (Node node = new Node(Flavor.TOMCAT_9, "reserve", Node.RULES + audit)) {
      node.server.jvm("-Djava.io.tmpdir=" + volume).start();
      Call upload =
          Call.post("/reports/run").multipart("file", "x".repeat(500_000), "report", "/Finance/q1");
      List<String> real;
      try (Crowd uploads = new Crowd(node.server, 10, upload)) {
        Call anonymous = Call.get("/reports/run?report=/Home/" + "x".repeat(2000));
        Await.until(
            "the flood reaches the reserve",
            () ->
                node.server.send(anonymous).status() == 403
                    && Disk.read(directory.resolve("status.json")).contains("nearly full"));
        real = Stream.generate(node::refuse).limit(30).toList();
        assertThat(uploads.finish()).map(Reply::status).containsOnly(413);
      }

      assertThat(Probe.ran(node.server, upload)).isEmpty();
      assertThat(new Journal(directory).incidents()).containsAll(real);
      assertThat(node.sluice("status").out())
          .contains("problem  the journal's disk is nearly full");
    }
  }

  @Test
  void aFirstStartAndARestartBothGuardAndCatchUp() throws IOException {
    Path directory = volume.resolve("journal");
    String audit =
        "audit: {allowed: true, directory: %s, key-file: %s/key}\n".formatted(directory, volume);
    Journal journal = new Journal(directory);
    try (Node node = new Node(Flavor.TOMCAT_9, "full-disk", Node.RULES + audit)) {
      for (int start = 1; start <= 2; start++) {
        Path filler = volume.resolve("filler");
        assertThatThrownBy(() -> Files.write(filler, new byte[1 << 20]))
            .isInstanceOf(IOException.class);
        int logged = node.server.log().length();
        node.server.start();

        String incident = node.refuse();
        Call permitted = Node.call("/Finance/q1");
        assertThat(node.server.send(permitted).status()).isEqualTo(503);
        assertThat(Probe.ran(node.server, permitted)).isEmpty();
        assertThat(node.server.log().substring(logged))
            .contains("STARTS WITHOUT ITS JOURNAL", incident);

        Files.delete(filler);
        Await.until("the refusal is written", () -> journal.incidents().anyMatch(incident::equals));
        assertThat(node.run("/Finance/q1").status()).isEqualTo(200);
        node.server.close();
        assertThat(journal.records())
            .map(record -> record.get("event").asText())
            .filteredOn("gap"::equals)
            .hasSize(start);
      }
      node.assertVerifies();
    }
  }
}
