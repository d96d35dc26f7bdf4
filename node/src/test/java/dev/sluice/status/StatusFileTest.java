package dev.sluice.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatusFileTest {
  private static final Instant NOON = Instant.parse("2026-03-12T12:00:00Z");
  private static final Path FIXTURE = Path.of("../core/src/test/resources/fixtures/status-v1");

  @TempDir private Path folder;

  private static NodeStatus.Builder sample() {
    return NodeStatus.at(NOON)
        .process("nöde \"a\"\n", 4711, NOON.minusSeconds(60))
        .server("Apache Tomcat/10.1.34")
        .enforcer(NodeStatus.Enforcer.VALVE)
        .enforcer(NodeStatus.Enforcer.ATTACHED_AGENT)
        .policy("/opt/tomcat/conf/sluice.yaml", "revision 7", "ab".repeat(32), true)
        .app("/reports")
        .seesAllDeployments()
        .deployment(
            new Deployment(
                "Catalina/a", "/reports", "2", "/srv/r", Deployment.State.ENFORCED, "the Valve"))
        .deployment(
            new Deployment("Catalina/b", "/reports", "", "", Deployment.State.UNGUARDED, ""))
        .neverMatched("the protected file /etc/creds")
        .sinkLag("postgres", 12)
        .check(Health.ok("policy", "in force").lastSuccess(NOON))
        .check(Health.problem("journal", "its disk is full", "free space"));
  }

  @Test
  void theFixtureOfVersion1IsReadWhole() throws IOException {
    assertThat(new StatusFile(FIXTURE).read())
        .usingRecursiveComparison()
        .isEqualTo(sample().build());
  }

  @Test
  void aStatusIsRewrittenInPlaceSoThatAFullDiskHasRoomForIt() throws IOException {
    StatusFile file = new StatusFile(folder);
    file.write(sample().build());
    BasicFileAttributes before = Files.readAttributes(file.path(), BasicFileAttributes.class);

    for (NodeStatus next :
        List.of(sample().neverMatched("x".repeat(3000)).build(), NodeStatus.at(NOON).build())) {
      file.write(next);

      BasicFileAttributes after = Files.readAttributes(file.path(), BasicFileAttributes.class);
      assertThat(after.fileKey()).isEqualTo(before.fileKey());
      assertThat(after.size()).isEqualTo(before.size());
      assertThat(file.read()).usingRecursiveComparison().isEqualTo(next);
      assertThat(Files.readString(file.path()).strip()).hasLineCount(1);
    }
  }

  @Test
  void aHalfWrittenStatusIsNeverBelieved() throws IOException {
    StatusFile file = new StatusFile(folder);
    assertThat(file.read()).isNull();
    file.write(sample().build());
    String whole = Files.readString(file.path());

    for (String torn : List.of(whole.replace("4711", "4712"), whole.substring(0, 200), "")) {
      Files.writeString(file.path(), torn);
      assertThatThrownBy(file::read).hasMessageMatching(".* is (damaged|empty)");
    }
  }

  @Test
  void newMembersAreSkippedAndANewVersionIsRefused() throws IOException {
    String json = StatusJson.of(sample().build()).toString();

    assertThat(StatusJson.parse("{\"new\":[{\"a\":1.5}]," + json.substring(1)).pid).isEqualTo(4711);
    assertThatThrownBy(() -> StatusJson.parse(json.replace("\"version\":1", "\"version\":2")))
        .hasMessageContaining("needs a newer Sluice");
    for (String bad :
        List.of("", "[]", "{\"a\":[", json.replace("4711", "\"x\""), json.replace("2026", "x"))) {
      assertThatThrownBy(() -> StatusJson.parse(bad)).isInstanceOf(IOException.class);
    }
  }
}
