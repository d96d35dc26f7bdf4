package dev.sluice.it.operate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Tomcat;
import org.junit.jupiter.api.Test;

/** Follows docs/walkthrough.md, command by command, with a copy of sluice.jar and a real Tomcat. */
class WalkthroughIT {
  @Test
  void eachCommandPrintsWhatThePageShows() {
    try (Tomcat tomcat = new Tomcat(Flavor.TOMCAT_10, "walkthrough")) {
      tomcat.deploy("/reports", Probe.app(Probe.BASIC_LOGIN));
      String serverXml = Disk.read(tomcat.base.resolve("conf/server.xml"));
      new Tutorial("walkthrough.md", tomcat).follow();

      assertThat(Probe.allThatRan(tomcat))
          .as("everything while observing, and then only what is permitted")
          .containsExactly(
              "/Finance/plans/budget",
              "/Finance/plans/forecast",
              "/Finance/payroll/salaries",
              "/Users/bob/dump",
              "/Finance/plans/budget");
      assertThat(tomcat.base.resolve("conf/server.xml")).hasContent(serverXml);
    }
  }
}
