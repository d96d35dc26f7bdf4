package dev.sluice.it.handlers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Wide;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The published web console, with its own handler mapping, from {@code install} to enforcing. */
@Wide
class ActiveMqIT {
  private static final Pattern SECRET = Pattern.compile("name=\"secret\" value=\"([^\"]+)\"");

  @Test
  void staffKeepTheirWorkAndCannotDeleteAQueue() {
    try (Tomcat bare = console("activemq-bare");
        Tomcat tomcat = console("activemq")) {
      List<String> spellings =
          List.of(
              "/deleteDestination.action",
              "/%64eleteDestination.action",
              "/deleteDestination.action;x");
      Person unguarded = new Person(bare.start(), "ann");
      for (String spelling : spellings) {
        unguarded.act("/createDestination.action", "orders");
        assertThat(unguarded.queues()).contains("JMSDestination=orders");
        unguarded.act(spelling, "orders");
        assertThat(unguarded.queues()).as(spelling).doesNotContain("JMSDestination=orders");
      }

      Command install = Command.sluice(tomcat.base, "install", "--agent", tomcat.base);
      assertThat(install.status()).as("%s", install).isZero();
      tomcat.withAgent().start();
      new Person(tomcat, "ann").act("/createDestination.action", "old");
      new Person(tomcat, "zoe").act("/deleteDestination.action", "old");
      Route.enforceSuggestion(tomcat, List.of("/deleteDestination.action/handleRequest()"));

      Person bob = new Person(tomcat, "bob");
      bob.act("/createDestination.action", "orders");
      for (String spelling : spellings) {
        Journal.Mark mark = tomcat.journal().mark();
        assertThat(bob.act(spelling, "orders").status()).isEqualTo(403);
        assertThat(mark.decisions())
            .singleElement()
            .matches(
                record ->
                    record
                        .path("program")
                        .asText()
                        .equals("/deleteDestination.action/handleRequest()"));
        assertThat(bob.queues()).contains("JMSDestination=orders");
      }
      assertThat(bob.get("/styles/site.css").status()).isEqualTo(200);
      assertThat(bob.get("/connections.jsp").status()).as("which nobody used").isEqualTo(403);
      new Person(tomcat, "zoe").act("/deleteDestination.action", "orders");
      assertThat(bob.queues()).doesNotContain("JMSDestination=orders");
    }
  }

  /** With the login that a site would add, and a broker that listens on no port. */
  private static Tomcat console(String name) {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, name);
    Path root = tomcat.appFolder("/console");
    for (Path file : Built.libraries("activemq")) {
      if (file.toString().endsWith(".war")) {
        Disk.call(() -> Files.createDirectories(root));
        assertThat(Command.run(root, Jdk.tool(Jdk.CURRENT, "jar"), "xf", file).status()).isZero();
      } else {
        Disk.copy(file, root.resolve("WEB-INF/lib").resolve(file.getFileName().toString()));
      }
    }
    return tomcat
        .edit(
            "webapps/console/WEB-INF/web.xml",
            xml -> xml.replace("</web-app>", Shop.LOGIN + "</web-app>"))
        .edit(
            "webapps/console/WEB-INF/activemq.xml",
            xml -> xml.replaceFirst("(?s)<transportConnectors>.*</transportConnectors>", ""));
  }

  private static final class Person {
    private final Server server;
    private final String user;
    private Reply session;

    Person(Server server, String user) {
      this.server = server;
      this.user = user;
      session = server.send(Call.get("/console/queues.jsp").as(user));
    }

    Reply get(String page) {
      return send(Call.get("/console" + page));
    }

    /** Tomcat gives the session a new id when it authenticates. */
    private Reply send(Call call) {
      Reply reply = server.send(call.as(user).inSessionOf(session));
      if (!reply.cookies().isEmpty()) {
        session = reply;
      }
      return reply;
    }

    String queues() {
      return get("/queues.jsp").text();
    }

    /** Each form carries a secret from the page that offered it. */
    Reply act(String action, String queue) {
      String page = queues();
      Matcher secret = SECRET.matcher(page);
      assertThat(secret.find()).as(page).isTrue();
      String fields =
          "JMSDestinationType=queue&JMSDestination=" + queue + "&secret=" + secret.group(1);
      return action.contains("create")
          ? send(Call.post("/console" + action).form(fields))
          : get(action + "?" + fields);
    }
  }
}
