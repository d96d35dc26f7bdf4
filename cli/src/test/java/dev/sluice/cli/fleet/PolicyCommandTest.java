package dev.sluice.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.cli.database.Revisions;
import dev.sluice.cli.install.Base;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.ldap.TestDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyCommandTest {
  @TempDir private Path folder;
  private String url;

  @BeforeEach
  void setUp() throws SQLException {
    url = TestPostgres.shared().newDatabase();
    assertThat(sluice("audit", "setup").status()).isZero();
  }

  private Run sluice(Object... args) {
    return Run.sluice(
        Stream.concat(Stream.of(args), Stream.of("--url", url, "--db-user", TestPostgres.SUPERUSER))
            .toArray());
  }

  private static String rules(String root) {
    return "version: 1\napps: {/reports: {parameters: [report], roots: [" + root + "]}}\n";
  }

  private Run push(String root) throws IOException {
    return sluice(
        "policy",
        "push",
        Files.writeString(folder.resolve("rules.yaml"), rules(root)),
        "--author",
        "ada",
        "-m",
        "Open " + root);
  }

  @Test
  void commandsGivenANodesOwnPolicyUseTheRulesInTheDatabase() throws IOException {
    Base base = Base.in(folder.resolve("tomcat"));
    Path node =
        base.write(
            "conf/sluice.yaml",
            "version: 1\nrules: postgres\npostgres: {url: '" + url + "', user: postgres}\n");
    assertThat(base.sluice("doctor").out()).contains("none has been pushed yet");

    push("/A");
    assertThat(base.sluice("doctor").out()).contains("/reports").doesNotContain("pushed");
    assertThat(Run.sluice("explain", "--policy", node, "/B/x").out()).contains("outside_roots");
    assertThat(Run.sluice("suggest", "--policy", node).err()).contains("the file that was pushed");
  }

  @Test
  void storesEachChangeOnceWithItsAuthor() throws IOException {
    assertThat(push("/A").out()).contains("as revision 1");
    assertThat(push("/A").out()).startsWith("No change");
    push("/B");

    assertThat(sluice("policy", "history").out().lines())
        .hasSize(2)
        .first()
        .asString()
        .startsWith("   2  ")
        .endsWith("ada (postgres)  Open /B");
    assertThat(sluice("policy", "history", "--show", 1).out()).isEqualTo(rules("/A"));
  }

  @Test
  void aPushThatUnguardsTheFleetSaysSoAndStrictStopsIt() throws IOException {
    push("/A");
    Path empty = Files.writeString(folder.resolve("empty.yaml"), "version: 1\napps: {}\n");

    Run strict = sluice("policy", "push", empty, "--strict");
    assertThat(strict.status()).isEqualTo(1);
    assertThat(strict.out())
        .startsWith("Nothing was stored")
        .contains("warning: these rules leave out /reports");
    assertThat(sluice("policy", "history").out().lines()).hasSize(1);

    assertThat(sluice("policy", "push", empty).out())
        .contains("as revision 2", "no node guards anything", "/reports is no longer guarded");
  }

  @Test
  void pushAndRollbackShowWhoGainsAndLosesAndADryRunStoresNothing() throws IOException {
    Path file = folder.resolve("rules.yaml");
    String grant = rules("/A") + "default: {read: {grant: [user:%s]}}\n";
    assertThat(
            sluice("policy", "push", Files.writeString(file, grant.formatted("ann")), "--strict")
                .status())
        .isZero();
    Files.writeString(file, grant.formatted("bob") + "audit: {allowed: true}\n");

    Run dry = sluice("policy", "push", file, "--dry-run");
    assertThat(dry.status()).isZero();
    assertThat(dry.out())
        .contains("would become revision 2")
        .containsPattern("\\+ .*bob may now run /A")
        .containsPattern("- .*ann may no longer run /A")
        .doesNotContain("audit.allowed");
    assertThat(sluice("policy", "push", file, "--json").json().get("access")).hasSize(2);
    assertThat(sluice("policy", "rollback", "--dry-run").out())
        .containsPattern("\\+ .*ann may now run /A");
    assertThat(sluice("policy", "history").out().lines()).hasSize(2);
  }

  @Test
  void theWarningsOfCheckAndAReturnToObservingAreWarnings() throws IOException {
    push("/A");
    Path file = Files.writeString(folder.resolve("rules.yaml"), rules("") + "mode: observe\n");

    Run run = sluice("policy", "push", file, "--dry-run", "--strict", "--json");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().get("changed").asBoolean()).isFalse();
    assertThat(run.json().get("warnings").findValuesAsText("kind"))
        .contains("unguarded", "no_roots");
  }

  @Test
  void rulesAreStoredOnlyAfterTheRevisionThatTheyWereReviewedAgainst() throws IOException {
    push("/A");
    Revisions revisions = new Revisions(new PostgresSettings(url, TestPostgres.SUPERUSER, null));

    assertThat(revisions.pushAfter(0, "not: valid", "h", "eve", "", 0)).isEmpty();
    assertThat(revisions.pushAfter(1, "not: valid", "h", "eve", "", 0)).isPresent();
    assertThat(push("/B").out()).contains("as revision 3", "revision 2 is not valid");
  }

  @Test
  void withoutTheDirectoryAPushDoesNotClaimThatNobodyGains() throws IOException {
    push("/A");
    String staff =
        "groups: {Staff: {ldap: 'cn=staff,dc=example'}}\ndefault: {read: {grant: [Staff]}}\n";

    Run run =
        sluice(
            "policy", "push", Files.writeString(folder.resolve("rules.yaml"), rules("/A") + staff));

    assertThat(run.out())
        .as(run.err())
        .contains("as revision 2", "who gains and loses is not known")
        .doesNotContain("Nobody gains");
  }

  @Test
  void invalidRulesAreNotStored() throws IOException {
    Run run = push("not-a-folder");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("rules.yaml:2:");
    assertThat(sluice("policy", "history", "--json").json().get("revisions")).isEmpty();
  }

  @Test
  void eachRollbackGoesFurtherBack() throws IOException {
    push("/A");
    push("/B");
    push("/C");

    assertThat(sluice("policy", "rollback", "--json").json().get("restores").asInt()).isEqualTo(2);
    assertThat(sluice("policy", "rollback", "--json").json().get("restores").asInt()).isEqualTo(1);
    assertThat(sluice("policy", "rollback").err()).contains("no earlier rules");
    assertThat(sluice("policy", "rollback", 3).out()).contains("revision 3 as revision 6");
    assertThat(sluice("policy", "history", "--show", 6).out()).isEqualTo(rules("/C"));
    assertThat(sluice("policy", "rollback", 9).err()).contains("there is no revision 9");
  }

  @Test
  void aMisspeltGroupIsAWarningThatStrictStops() throws IOException {
    try (TestDirectory directory = new TestDirectory().addPeople("ann").addGroup("staff", "ann")) {
      Path node =
          Files.writeString(
              folder.resolve("node.yaml"),
              rules("/A") + TestDirectory.settings(folder, directory.url()));
      String text =
          rules("/A") + "groups: {Staff: {ldap: '%s'}}\ndefault: {read: {grant: [Staff]}}\n";
      Path file =
          Files.writeString(
              folder.resolve("rules.yaml"), text.formatted(TestDirectory.group("stuff")));

      Run run = sluice("policy", "push", file, "--policy", node, "--strict");

      assertThat(run.out())
          .startsWith("Nothing was stored")
          .containsPattern("no node will apply these rules.*there is no group cn=stuff");
      Files.writeString(file, text.formatted(TestDirectory.group("staff")));
      assertThat(sluice("policy", "push", file, "--policy", node, "--strict").out())
          .contains("as revision 1");
    }
  }
}
