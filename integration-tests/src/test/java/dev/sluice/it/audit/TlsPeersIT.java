package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.Rsyslog;
import dev.sluice.testing.server.Flavor;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TLS from the packaged Valve, as its peers' own documents describe it. */
@Wide
class TlsPeersIT {
  @TempDir Path folder;

  @Test
  void rsyslogHearsTheEndOfTheSession() throws Exception {
    try (Rsyslog rsyslog = new Rsyslog(Tools.rsyslog(), folder)) {
      String policy = Node.RULES + "audit: {sinks: [syslog]}\n" + rsyslog.settings("localhost");
      String before;
      try (Node node = new Node(Flavor.TOMCAT_9, "close-notify", policy)) {
        node.server.start();
        String incident = node.refuse();
        Await.until("it arrives", () -> rsyslog.lines().toString().contains(incident));
        before = rsyslog.ownLog();
      }
      rsyslog.stop();

      assertThat(rsyslog.lines()).last().asString().contains(" stop ");
      assertThat(rsyslog.ownLog().lines().filter(line -> !before.contains(line)))
          .anyMatch(line -> line.contains("exiting on signal"))
          .noneMatch(line -> line.contains("non-properly terminated"));
    }
  }
}
