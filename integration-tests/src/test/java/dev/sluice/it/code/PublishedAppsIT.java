package dev.sluice.it.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.apps.BirtViewer;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A page is planted in a published application, and runs. Then the application is pinned to its
 * WAR.
 */
@Wide
class PublishedAppsIT {
  @Test
  void jspWiki() {
    try (Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "approved-wiki")) {
      Path war = Built.other("jspwiki-war");
      Disk.copy(war, tomcat.base.resolve("webapps/wiki.war"));
      Disk.write(tomcat.base.resolve("pages/Main.txt"), "Welcome to the plan.");
      Disk.write(
          tomcat.base.resolve("lib/jspwiki-custom.properties"),
          """
          jspwiki.workDir=%1$s/work
          jspwiki.fileSystemProvider.pageDir=%1$s/pages
          jspwiki.basicAttachmentProvider.storageDir=%1$s/pages
          jspwiki.searchProvider=BasicSearchProvider
          """
              .formatted(tomcat.base));
      plantAndPin(tomcat, "/wiki", "", war);

      assertThat(text(tomcat, "/wiki/Wiki.jsp?page=Main")).contains("Welcome to the plan.");
      assertThat(text(tomcat, "/wiki/Login.jsp")).contains("j_username");
    }
  }

  @Test
  void activeMqConsole() {
    try (Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "approved-activemq")) {
      // A site's own files: the broker's libraries, and a broker that listens on no port.
      Path site = tomcat.base.resolve("site");
      Path root = tomcat.appFolder("/console");
      Path war =
          Built.libraries("activemq").stream()
              .filter(file -> file.toString().endsWith(".war"))
              .findFirst()
              .orElseThrow();
      Disk.call(() -> Files.createDirectories(root));
      assertThat(Command.run(root, Jdk.tool(Jdk.CURRENT, "jar"), "xf", war).status()).isZero();
      Built.libraries("activemq").stream()
          .filter(file -> !file.equals(war))
          .forEach(jar -> Disk.copy(jar, site.resolve("WEB-INF/lib").resolve(jar.getFileName())));
      Disk.write(
          site.resolve("WEB-INF/activemq.xml"),
          Disk.read(root.resolve("WEB-INF/activemq.xml"))
              .replaceFirst("(?s)<transportConnectors>.*</transportConnectors>", ""));
      Disk.copy(site, root);
      plantAndPin(tomcat, "/console", "", war, site);

      Reply page = tomcat.send(Call.get("/console/queues.jsp"));
      String secret = page.text().replaceFirst("(?s).*?name=\"secret\" value=\"([^\"]+)\".*", "$1");
      tomcat.send(
          Call.post("/console/createDestination.action")
              .inSessionOf(page)
              .form("JMSDestinationType=queue&JMSDestination=orders&secret=" + secret));
      assertThat(text(tomcat, "/console/queues.jsp")).contains("JMSDestination=orders");
      assertThat(text(tomcat, "/console/index.jsp")).contains("Broker");
    }
  }

  @Test
  void birt() {
    try (Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "approved-birt")) {
      tomcat.deploy("/birt", BirtViewer.app(""));
      Path folder = tomcat.appFolder("/birt");
      String design =
          Disk.read(folder.resolve("Finance/plans/budget.rptdesign")).replace("budget", "evil");
      Path war = Pages.war(tomcat, BirtViewer.app(""), "birt");
      List<String> planted =
          List.of("Home/evil.rptdesign", "Finance/plans/forecast.rptdesign", "Home/cat.png");
      planted.forEach(name -> Disk.write(folder.resolve(name), design));
      tomcat.start();
      planted.forEach(name -> assertThat(text(tomcat, run(name))).contains("CONTENT OF evil"));
      text(tomcat, "/birt/document?__report=Home/evil.rptdesign&__document=Home/evil.rptdocument");
      assertThat(text(tomcat, "/birt/output?__format=html&__document=Home/evil.rptdocument"))
          .contains("CONTENT OF evil");
      tomcat.close();
      plantAndPin(tomcat, "/birt", ", profile: birt, roots: [/], authorize: false", war);

      int before = BirtViewer.runs(tomcat).size();
      planted.forEach(
          name ->
              Pages.get(tomcat, run(name))
                  .assertRefused("unapproved_code")
                  .assertRecord("program", "/" + name));
      Pages.get(tomcat, "/birt/output?__format=html&__document=Home/evil.rptdocument")
          .assertRefused("unapproved_code");
      assertThat(text(tomcat, run("Finance/plans/budget.rptdesign"))).contains("CONTENT OF budget");
      assertThat(BirtViewer.runs(tomcat).stream().skip(before)).containsExactly("budget");

      Journal.Mark mark = tomcat.journal().mark();
      tomcat.policy("version: 1\napps: {/birt: {approved: app.sha256}}");
      assertThat(mark.await("policy_error").path("detail").asText()).contains("add profile: birt");
    }
  }

  /** The page's class stays in the work folder, with the right time. */
  private static void plantAndPin(Tomcat tomcat, String app, String keys, Path... release) {
    tomcat.start();
    Disk.write(tomcat.appFolder(app).resolve("shell.jsp"), Pages.page("evil"));
    Pages.get(tomcat, app + "/shell.jsp").assertRan("evil");
    tomcat.close();

    Pages.approve(tomcat, release[0], "app.sha256", Stream.of(release).skip(1).toArray());
    tomcat
        .withValve()
        .policy(
            "version: 1\napps: {" + app + ": {approved: app.sha256" + keys + "}}\nother-apps: []")
        .start();
    Pages.get(tomcat, app + "/shell.jsp").assertRefused("unapproved_code");
  }

  private static String run(String design) {
    return "/birt/preview?__format=html&__report=" + design;
  }

  /** Of a request that is answered well, and leaves no record. */
  private static String text(Tomcat tomcat, String target) {
    return Pages.get(tomcat, target).assertRan().assertStatus(200).reply().text();
  }
}
