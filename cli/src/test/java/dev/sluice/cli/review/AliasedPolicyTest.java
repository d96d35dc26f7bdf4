package dev.sluice.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AliasedPolicyTest {
  @Test
  void checkRefusesAliasesThatWouldLoadButLeaveNoRoomToWeighThem(@TempDir Path folder)
      throws IOException {
    // Each copy of the list is estimated at 740 kB.
    long copies = Runtime.getRuntime().maxMemory() * 6 / 10 / 740_000;
    StringBuilder text = new StringBuilder("version: 1\napps: {}\nfolders:\n");
    text.append("  /A: {read: {grant: &all [" + "user:u1,".repeat(10_000) + "]}}\n");
    for (int i = 0; i < copies; i++) {
      text.append("  /B/" + i + ": {read: {grant: *all}}\n");
    }
    Workspace site = new Workspace(folder);
    site.write("sluice.yaml", text.toString());

    Run run = site.sluice("check");

    assertThat(run.out()).contains("each alias is a copy", "-Xmx");
    assertThat(run.status()).isEqualTo(1);
  }
}
