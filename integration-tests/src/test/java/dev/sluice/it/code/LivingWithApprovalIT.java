package dev.sluice.it.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator does to a running Tomcat that has only the Valve. */
class LivingWithApprovalIT {
  private static final String UNPINNED = "version: 1\nmetrics: {file: sluice.prom}\napps: {}\n";
  private static final String PINNED = UNPINNED.replace("{}", "{/shop: {approved: shop.sha256}}");

  @Test
  void itIsSwitchedOnAndEachNewListAppliesWithNoRestart() {
    try (Tomcat tomcat = tomcat("approval-live").withValve()) {
      Path war = Pages.war(tomcat, Pages.app(), "shop");
      tomcat.policy(UNPINNED).deploy("/shop", Pages.app()).deploy("/old", Pages.app()).start();
      Disk.write(tomcat.appFolder("/shop").resolve("shell.jsp"), Pages.page("evil"));
      Pages.get(tomcat, "/shop/shell.jsp").assertRan("evil");

      assertThat(rejected(tomcat, PINNED)).contains("shop.sha256: no such file");
      assertThat(rejected(tomcat, UNPINNED + "agent: {processes: {commands: []}}"))
          .contains("needs the agent");
      Pages.approve(tomcat, war, "shop.sha256");
      tomcat.changePolicy(PINNED);
      Pages.get(tomcat, "/shop/shell.jsp").assertRefused("unapproved_code");
      Pages.get(tomcat, "/shop/index.jsp").assertRan("index");

      assertThat(Pages.approve(tomcat, tomcat.appFolder("/shop"), "shop.sha256").err())
          .contains("may have been planted");
      Pages.get(tomcat, "/shop/shell.jsp").assertRan("evil");
      Journal.Mark mark = tomcat.journal().mark();
      assertThat(Pages.approve(tomcat, war, "shop.sha256").out())
          .startsWith("removed  shell.jsp\n");
      awaitCheck(tomcat, "/shell.jsp (not listed)");
      mark.await("approval_change");
      Pages.get(tomcat, "/shop/shell.jsp").assertRefused("unapproved_code");

      keepsTheLastGoodList(tomcat);
      refusesAnApplicationThatRunsWithAJarThatIsNoLongerApproved(tomcat);
      showsAFileThatNobodyHasAskedFor(tomcat);
      saysThatARefusedClassNeedsAReload(tomcat);
      refusesEachRequestToAnApplicationThatIsShutOut(tomcat);
    }
  }

  @ParameterizedTest(name = "unpacked: {0}")
  @ValueSource(booleans = {true, false})
  void aNewReleaseIsDeployedWithNoFailedRequestAndADroppedOneRunsNothing(boolean unpacked)
      throws Exception {
    try (Tomcat tomcat =
        tomcat("approval-release-" + unpacked).withValveJar().inEngine(Tomcat.VALVE_LINE)) {
      tomcat.edit(
          "conf/server.xml",
          xml -> xml.replace("unpackWARs=\"true\"", "unpackWARs='" + unpacked + "'"));
      Path first = Pages.war(tomcat, Pages.app(), "first");
      Path second =
          Pages.war(
              tomcat,
              Pages.app()
                  .file("index.jsp", Pages.page("second"))
                  .file("WEB-INF/lib/kept.jar", Pages.jar("Kept", "newer")),
              "second");
      tomcat
          .inHost(
              "<Context path='/declared' docBase='" + tomcat.base.resolve("releases/first") + "'/>")
          .policy(PINNED + "other-apps: []\n");
      Pages.approve(tomcat, first, "shop.sha256");
      drop(tomcat, first, "shop##1.war");
      drop(tomcat, first, "early.war");
      tomcat.start();
      Pages.get(tomcat, "/shop/load.jsp?name=shop.Kept").assertRan("Kept");

      AtomicBoolean asking = new AtomicBoolean(true);
      CompletableFuture<Set<String>> answers =
          CompletableFuture.supplyAsync(() -> answersWhile(asking, tomcat));
      Pages.approve(tomcat, second, "shop.sha256", "--add");
      drop(tomcat, second, "shop##2.war");
      Await.until(
          "the second serves",
          () -> tomcat.send(Call.get("/shop/index.jsp")).text().equals("second"));
      Disk.delete(tomcat.base.resolve("webapps/shop##1.war"));
      Await.until(
          "the first has gone", () -> tomcat.log().contains("Undeploying context [/shop##1]"));
      Pages.approve(tomcat, second, "shop.sha256");
      drop(tomcat, first, "late.war");
      awaitCheck(tomcat, "/late was kept from starting");
      asking.set(false);

      assertThat(answers.get()).containsExactlyInAnyOrder("200 index", "200 second");
      Pages.get(tomcat, "/shop/load.jsp?name=shop.Kept").assertRan("newer");
      assertThat(List.of("/declared", "/early", "/late"))
          .noneMatch(app -> Pages.hasStarted(tomcat, app));

      drop(tomcat, first, "shop##3.war");
      awaitCheck(tomcat, "/shop##3 was kept from starting");
      Pages.get(tomcat, "/shop/index.jsp").assertRan("second");
      Pages.approve(tomcat, first, "shop.sha256", "--add");
      Await.until(
          "the third starts by itself",
          () -> tomcat.send(Call.get("/shop/index.jsp")).text().equals("index"));
    }
  }

  private static void keepsTheLastGoodList(Tomcat tomcat) {
    Path list = tomcat.base.resolve("conf/shop.sha256");
    String whole = Disk.read(list);
    Map<String, Runnable> damage =
        Map.of(
            "is cut off", () -> Disk.write(list, whole.substring(0, whole.indexOf('\n', 100) + 1)),
            "64 hexadecimal digits", () -> Disk.write(list, whole + "shell.jsp\n"),
            "no such file", () -> Disk.delete(list));
    damage.forEach(
        (cause, harm) -> {
          Journal.Mark mark = tomcat.journal().mark();
          harm.run();
          assertThat(mark.await("approval_error").path("detail").asText()).contains(cause);
          awaitCheck(tomcat, cause);
          Pages.get(tomcat, "/shop/index.jsp").assertRan("index");
          Pages.get(tomcat, "/shop/shell.jsp").assertRefused("unapproved_code");
        });
    Disk.write(list, whole);
  }

  private static void refusesAnApplicationThatRunsWithAJarThatIsNoLongerApproved(Tomcat tomcat) {
    Path list = tomcat.base.resolve("conf/shop.sha256");
    String whole = Disk.read(list);
    Disk.write(list, whole.replaceFirst(".*kept.jar\n", ""));
    awaitCheck(tomcat, "is refused, because its code is not approved");
    Pages.get(tomcat, "/shop/index.jsp")
        .assertRefused("unapproved_code")
        .assertRecord("program", "/WEB-INF/lib/kept.jar");
    Disk.write(list, whole);
    Pages.get(tomcat, "/shop/index.jsp").assertRan("index");
  }

  private static void showsAFileThatNobodyHasAskedFor(Tomcat tomcat) {
    Disk.delete(tomcat.appFolder("/shop").resolve("shell.jsp"));
    awaitCheck(tomcat, "are as approved");
    Disk.write(tomcat.appFolder("/shop").resolve("<b>quiet.jsp"), Pages.page("evil"));
    awaitCheck(tomcat, "quiet.jsp (not listed)");
    Await.until(
        "the metrics show it",
        () ->
            Disk.read(tomcat.base.resolve("conf/sluice.prom"))
                .contains("sluice_unapproved_files{app=\"/shop\"} 1\n"));
    for (String command : List.of("status", "doctor")) {
      Command run = Command.sluice(tomcat.base, command, "--policy", tomcat.policyFile());
      assertThat(run.out())
          .contains("problem  /shop differs from its approved code: /<b>quiet.jsp (not listed)");
      assertThat(run.status()).isEqualTo(1);
    }
    Command.sluice(tomcat.base, "report", "--policy", tomcat.policyFile(), "--out", "report.html");
    assertThat(Disk.read(tomcat.base.resolve("report.html")))
        .contains(
            "With files that were not approved: /shop",
            "/shop differs in 1 file",
            "/&lt;b&gt;quiet.jsp not listed");
  }

  private static void saysThatARefusedClassNeedsAReload(Tomcat tomcat) {
    Disk.delete(tomcat.appFolder("/shop").resolve("<b>quiet.jsp"));
    Path file = tomcat.appFolder("/shop").resolve("WEB-INF/classes/shop/Replaced.class");
    Disk.write(file, Pages.classFile("Replaced", "evil"));
    Pages.get(tomcat, "/shop/load.jsp?name=shop.Replaced").assertRefused("unapproved_code");

    Disk.write(file, Pages.classFile("Replaced", "Replaced"));

    awaitCheck(tomcat, "was refused a class from /WEB-INF/classes/shop/Replaced.class");
    awaitCheck(tomcat, "are as approved");
    Command status = Command.sluice(tomcat.base, "status", "--policy", tomcat.policyFile());
    assertThat(status.out()).contains("reload the application");
    assertThat(status.status()).isEqualTo(1);
  }

  private static void refusesEachRequestToAnApplicationThatIsShutOut(Tomcat tomcat) {
    tomcat.changePolicy(PINNED + "other-apps: []\nmode: observe");
    assertThat(Pages.get(tomcat, "/old/index.jsp").assertRecord("outcome", "would_refuse").ran())
        .containsExactly("index");
    tomcat.changePolicy(PINNED + "other-apps: []");
    for (int request = 0; request < 2; request++) {
      Pages.get(tomcat, "/old/index.jsp")
          .assertRefused("unapproved_code")
          .assertRecord("program", "/old");
    }
    awaitCheck(tomcat, "/old is running");
    Disk.delete(tomcat.appFolder("/old"));
    Await.until(
        "the status forgets it",
        () -> {
          String status = Disk.read(tomcat.journal().directory().resolve("status.json"));
          return status.contains("crc32") && !status.contains("/old is running");
        });
  }

  private static Set<String> answersWhile(AtomicBoolean asking, Tomcat tomcat) {
    Set<String> answers = new HashSet<>();
    for (int sent = 0; asking.get() && sent < 10_000; sent++) {
      Reply reply = tomcat.send(Call.get("/shop/index.jsp"));
      answers.add(reply.status() + " " + reply.text());
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
    return answers;
  }

  private static Tomcat tomcat(String name) {
    return new Tomcat(Flavor.TOMCAT_9, name)
        .edit(
            "conf/server.xml", xml -> xml.replace("<Host ", "<Host backgroundProcessorDelay='1' "));
  }

  private static void drop(Tomcat tomcat, Path war, String name) {
    Disk.copy(war, tomcat.base.resolve("draft"));
    Disk.call(
        () ->
            Files.move(tomcat.base.resolve("draft"), tomcat.base.resolve("webapps").resolve(name)));
  }

  private static String rejected(Tomcat tomcat, String policy) {
    Journal.Mark mark = tomcat.journal().mark();
    tomcat.policy(policy);
    return mark.await("policy_error").path("detail").asText();
  }

  private static void awaitCheck(Tomcat tomcat, String text) {
    Await.until(
        "the status says " + text,
        () -> Disk.read(tomcat.journal().directory().resolve("status.json")).contains(text));
  }
}
