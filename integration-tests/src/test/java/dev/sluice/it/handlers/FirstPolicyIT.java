package dev.sluice.it.handlers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.operate.Tutorial;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Tomcat;
import org.junit.jupiter.api.Test;

/** Follows docs/first-policy.md and then docs/daily.md, command by command. */
class FirstPolicyIT {
  @Test
  void eachCommandPrintsWhatThePageShows() {
    try (Tomcat tomcat = new Tomcat(Flavor.TOMCAT_10, "first-policy")) {
      new Shop("/shop", null, Traffic.SERVLETS, "servlets").deployTo(tomcat);
      new Tutorial("first-policy.md", tomcat).follow();

      assertThat(Probe.allThatRan(tomcat))
          .as("both while observing, and then only what is permitted")
          .containsExactly("export", "erase", "export");

      new Tutorial("daily.md", tomcat).follow();

      assertThat(Probe.allThatRan(tomcat)).containsExactly("export", "erase", "export", "erase");
    }
  }
}
