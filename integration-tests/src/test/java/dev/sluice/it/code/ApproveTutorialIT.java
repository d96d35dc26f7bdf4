package dev.sluice.it.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.operate.Tutorial;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Tomcat;
import org.junit.jupiter.api.Test;

/** Follows docs/approve.md, command by command. */
class ApproveTutorialIT {
  @Test
  void eachCommandPrintsWhatThePageShows() {
    try (Tomcat tomcat = new Tomcat(Flavor.TOMCAT_10, "approve-tutorial")) {
      tomcat.edit(
          "conf/server.xml", xml -> xml.replace("<Host ", "<Host backgroundProcessorDelay='1' "));
      Disk.copy(Pages.war(tomcat, Pages.app(), "shop"), tomcat.base.resolve("webapps/shop.war"));
      Pages.war(tomcat, Pages.app().file("index.jsp", Pages.page("second")), "shop-2");

      new Tutorial("approve.md", tomcat).follow();

      assertThat(tomcat.journal().records())
          .filteredOn(record -> record.path("event").asText().equals("decision"))
          .extracting(record -> record.path("program").asText())
          .containsExactly("/shell.jsp");
    }
  }
}
