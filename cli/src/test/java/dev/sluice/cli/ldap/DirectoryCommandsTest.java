package dev.sluice.cli.ldap;

import static dev.sluice.testing.ldap.TestDirectory.group;
import static dev.sluice.testing.ldap.TestDirectory.person;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.guard.Guard;
import dev.sluice.host.Release;
import dev.sluice.ldap.CopyStore;
import dev.sluice.testing.Await;
import dev.sluice.testing.ldap.TestDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DirectoryCommandsTest {
  private static final String[] TEAM =
      IntStream.range(0, 8).mapToObj(i -> "u" + i).toArray(String[]::new);

  private final TestDirectory server =
      new TestDirectory()
          .addPeople("ann", "bob", "cy")
          .addPeople(TEAM)
          .set(person("bob"), "nsAccountLock", "true")
          .addGroup("team", "ann", "bob")
          .addGroup("staff", group("team"));

  private Workspace site;
  private String text;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    site = new Workspace(folder);
    text =
        """
        version: 1
        audit: {directory: journal, sinks: []}
        apps: {/app: {parameters: [p], roots: [/R]}}
        groups: {Staff: {ldap: '%s'}}
        folders: {/R/plans: {read: {grant: [Staff]}}}
        """
                .formatted(group("staff"))
            + TestDirectory.settings(folder, server.url());
    site.write("sluice.yaml", text);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private void runNodeOnce() throws Exception {
    Guard.acquire(site.policy()).release();
  }

  @Test
  void checkPreviewsAChangeAndWritesNothing() throws Exception {
    assertThat(site.sluice("ldap", "check").out())
        .contains("Staff: 2 members, 1 of them disabled", "has not synced yet");
    assertThat(site.journal()).doesNotExist();

    runNodeOnce();
    assertThat(site.sluice("ldap", "check").out()).contains("Nothing would change");
    server.setMembers("team", "bob", "cy");
    Run run = site.sluice("ldap", "check");

    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("ann left " + group("staff"), "cy joined " + group("staff"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void checkFailsIfOnlyItAndNotTheServerCanReadThePassword() {
    Run run = site.sluice("ldap", "check", "--account", "nobody");

    assertThat(run.out())
        .contains("Staff: 2 members")
        .containsPattern("warning: the account nobody cannot read .*ldap.password");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void checkFindsABrokenSpareServer() throws Exception {
    try (TestDirectory spare = new TestDirectory().addPeople("ann")) {
      site.write(
          "sluice.yaml", text.replace(server.url(), "[" + server.url() + ", " + spare.url() + "]"));
      Run run = site.sluice("ldap", "check", "--json");

      assertThat(run.status()).isEqualTo(1);
      assertThat(run.json().path("servers").findValuesAsText("cause"))
          .containsExactly("null", "group");
    }
  }

  @Test
  void acceptReleasesWhatTheNodeHoldsBack() throws Exception {
    server.setMembers("staff", TEAM);
    runNodeOnce();
    assertThat(site.sluice("ldap", "accept").status()).isEqualTo(1);
    server.setMembers("staff");
    Guard node = Guard.acquire(site.policy());
    try {
      Await.until("a copy is held", new CopyStore(site.journal())::isHolding);
      Run check = site.sluice("ldap", "check");
      assertThat(check.status()).isEqualTo(1);
      assertThat(check.out()).contains("would lose 8 of 8 members", "sluice ldap accept");
      assertThat(site.sluice("who", "/R/plans/q").out())
          .contains("yes  u0", "a newer one is held back");

      assertThat(site.sluice("ldap", "accept").out()).contains("Accepted", "u0 left");
      Await.until("nobody may", () -> site.sluice("who", "/R/plans/q").status() == 1);
    } finally {
      node.release();
    }
  }

  @Test
  void explainShowsTheRouteAndTheAgeOfTheNodesOwnCopy() throws Exception {
    runNodeOnce();
    server.close();

    assertThat(site.sluice("explain", "--user", "ann", "/R/plans/q").out())
        .startsWith("allowed")
        .contains("user:ann > " + group("team") + " > Staff (" + group("staff") + ")")
        .containsPattern("this node's copy of 11 people and 2 groups .*, read \\d+s ago");
    assertThat(site.sluice("explain", "--user", "bob", "/R/plans/q").out())
        .startsWith("refused (account_disabled)");
  }

  @Test
  void testDiffSuggestAndReportKnowTheDirectorysPeople() throws Exception {
    Path cases =
        site.write(
            "cases.yaml",
            "[{user: ann, program: /R/plans/q, expect: allowed}, {user: bob, program: /R/plans/q, expect: account_disabled}]");
    assertThat(site.sluice("test", cases).out()).contains("2 passed, 0 failed");

    Path draft = site.write("draft.yaml", text.replace("/R/plans", "/R/other"));
    assertThat(Run.sluice("diff", site.policy(), draft).out())
        .contains("ann may now run /R/other")
        .doesNotContain("bob");

    site.record(Workspace.observed("ann", "/R/new/x"), Workspace.observed("bob", "/R/new/x"));
    JsonNode suggestion = site.sluice("suggest", "--json").json();
    assertThat(suggestion.path("grants").findValuesAsText("to")).containsExactly("Staff");
    assertThat(suggestion.at("/unsettled/0/why").asText()).contains("bob is disabled");

    Path page = site.folder().resolve("report.html");
    assertThat(site.sluice("report", "--out", page).status()).isZero();
    assertThat(page).content().contains("<dt>Directory", "<th scope=row>ann<");
  }

  @Test
  void withNeitherCopyNorServerOnlyCheckAnswers() {
    server.close();

    assertThat(site.sluice("check", "--strict").status()).isZero();
    assertThat(site.sluice("explain", "--user", "ann", "/R/plans/q").out())
        .startsWith("refused (directory_unavailable)");
    assertThat(
            List.of(
                site.sluice("who", "/R/plans/q"),
                site.sluice("can", "--user", "ann"),
                Run.sluice("diff", site.policy(), site.policy())))
        .allSatisfy(
            run -> {
              assertThat(run.status()).isEqualTo(2);
              assertThat(run.err()).contains("the server cannot be read");
            });
  }

  @Test
  void aDeniedLoginThatTheDirectoryLacksIsReported() throws Exception {
    site.write(
        "sluice.yaml",
        text
            + "users: [anne]\ndefault: {read: {deny: [user:bbo, user:CY, user:anne, user:tomcat]}}\n");

    assertThat(site.sluice("ldap", "check").out())
        .contains("no login \"bbo\"; did you mean user:bob?", "no login \"tomcat\"")
        .doesNotContain("CY", "anne");
    Run doctor = site.sluice("doctor");
    assertThat(doctor.out())
        .containsPattern("problem .*\"bbo\"")
        .containsPattern("note .*\"tomcat\"");
    assertThat(doctor.status()).isEqualTo(1);
  }

  @Test
  void doctorReadsTheDirectoryForAStoppedNode() throws Exception {
    assertThat(site.sluice("doctor").out()).contains("answers with 11 people", "No problems");

    server.setMembers("staff", "cn=inner,ou=secret," + TestDirectory.BASE);
    assertThat(site.sluice("doctor").out()).containsPattern("problem .*may be a group");
    assertThat(site.sluice("ldap", "check").status()).isEqualTo(1);

    server.delete(group("staff"));
    assertThat(site.sluice("doctor").out()).containsPattern("problem .*there is no group");

    site.write("ldap.password", "");
    assertThat(site.sluice("doctor").out()).containsPattern("problem .*is empty");
  }

  @Test
  void aPersonWithTwoLoginsIsListedOnce() throws Exception {
    server.set(person("ann"), "uid", "ann", "lee");
    site.write("sluice.yaml", text + "default: {read: {grant: [user:lee]}}\n");

    assertThat(site.sluice("who", "/R/plans/q", "--json").json().findValuesAsText("who"))
        .containsExactly("ann");
    assertThat(site.sluice("who", "/R/plans/q").out())
        .containsPattern("yes  ann .*\\(also lee\\)\n");
    assertThat(
            site.sluice("who", "/R/plans/q", "--json").json().at("/apps/0/allowed/0/other_logins"))
        .hasToString("[\"lee\"]");
    assertThat(site.sluice("can", "--user", "lee").out()).startsWith("What ann may run");
  }

  @Test
  void diffSaysInOneLineThatADirectoryIsAddedOrRemoved() throws Exception {
    Path old = site.write("old.yaml", text.substring(0, text.indexOf("groups:")));
    Path slower =
        site.write(
            "slower.yaml",
            text.substring(0, text.indexOf("groups:"))
                + TestDirectory.settings(site.folder(), server.url(), "refresh: 5m"));

    assertThat(settingsBetween(old, site.policy()))
        .containsExactly("ldap is added: " + TestDirectory.BASE + " at [" + server.url() + "]");
    assertThat(settingsBetween(site.policy(), old)).containsExactly("ldap is removed");
    assertThat(settingsBetween(site.policy(), slower))
        .singleElement()
        .asString()
        .startsWith("ldap.refresh changes from");
  }

  private static List<String> settingsBetween(Path old, Path now) throws IOException {
    List<String> settings = new ArrayList<>();
    Run.sluice("diff", old, now, "--json")
        .json()
        .path("settings")
        .forEach(each -> settings.add(each.asText()));
    return settings;
  }

  @Test
  void aRunningNodePublishesItsLastSyncAndItsRelease() throws Exception {
    site.write("sluice.yaml", text + "metrics: {file: sluice.prom}\n");
    Path metrics = site.folder().resolve("sluice.prom");
    Guard node = Guard.acquire(site.policy());
    try {
      Await.until("there are metrics", () -> Files.exists(metrics));
      Instant read = new CopyStore(site.journal()).current().readAt();
      assertThat(Files.readAllLines(metrics))
          .contains(
              "sluice_directory_last_success_timestamp_seconds " + read.getEpochSecond(),
              "sluice_directory_expiry_timestamp_seconds "
                  + read.plus(Duration.ofHours(24)).getEpochSecond(),
              "sluice_build_info{version=\"%s\",commit=\"%s\"} 1"
                  .formatted(Release.version(), Release.commit()));
    } finally {
      node.release();
    }
  }
}
