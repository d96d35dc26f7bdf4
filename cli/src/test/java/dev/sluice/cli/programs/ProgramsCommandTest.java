package dev.sluice.cli.programs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Programs;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.guard.Guard;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramsCommandTest {
  private static final Path FIXTURES = Path.of("../core/src/test/resources/fixtures");
  private static final String POLICY =
      """
      version: 1
      audit: {directory: journal, key-file: sluice.key, node: test}
      roles: [admin]
      apps: {/shop: {profile: handlers, open: [/login()]}}
      folders:
        /orders: {read: {grant: [PUBLIC], deny: [user:eve]}}
        /orders/{id}/delete(): {read: {only: [admin, user:ann]}}
      """;

  private Workspace site;

  @BeforeEach
  void makeSite(@TempDir Path folder) throws IOException {
    site = new Workspace(folder);
    site.write("sluice.yaml", POLICY);
    site.record(List.of());
    Files.copy(
        FIXTURES.resolve("programs-v1/programs.json"), site.journal().resolve("programs.json"));
  }

  @Test
  void listsEveryProgramWithWhoMayRunIt() throws IOException {
    assertThat(site.sluice("programs").out())
        .startsWith(
            """
        /shop: 2 of 3 seen
          PROGRAM                KIND              METHODS      RUNS  LAST RUN              WHO MAY RUN IT
          /café.jsp              JSP               any          0     never                 nobody
          /jolokia/doPost()      Servlet (opaque)  POST         1     2026-01-31T09:10:00Z  nobody
          /orders/{id}/delete()  Spring MVC        DELETE POST  41    2026-02-01T16:30:12Z  (role admin), ann
          Note: the list of /shop is incomplete until Jersey (api) has served a request under the agent.
        """);

    Programs.change(
        site,
        inventory ->
            inventory.declare(
                "/shop", "Jersey (api)", Programs.named("/login()", "/orders/list()")));
    assertThat(site.sluice("programs").out())
        .containsPattern("/login.* \\(anyone\\)\n")
        .contains("(anyone signed in) but eve")
        .doesNotContain("incomplete");
  }

  @Test
  void findsWhatIsUnusedAndSaysWhenCountingBeganTooLate() throws IOException {
    JsonNode app = site.sluice("programs", "--unused", "2026-02-01", "--json").json().at("/apps/0");

    assertThat(app.findValuesAsText("name")).containsExactly("/café.jsp", "/jolokia/doPost()");
    assertThat(app.toString())
        .contains("\"seen\":2,\"total\":3,\"complete\":false")
        .doesNotContain("counting began");
    assertThat(site.sluice("programs", "--unused", "2026-01-01").out())
        .contains("1 unused since", "for 1 of these, counting began after");
  }

  @Test
  void namesStayTextInCsvAndInTheReport() throws IOException {
    Programs.change(
        site, inventory -> inventory.declare("/shop", "x", Programs.named("=cmd()", "/<b>.jsp")));
    Path page = site.folder().resolve("report.html");

    Run csv = site.sluice("programs", "--csv");
    Run report = site.sluice("report", "--out", page);

    assertThat(csv.out())
        .contains(
            "\"/shop\",\"'=cmd()\"",
            "\"41\",\"2026-02-01T16:30:12Z\",\"2026-01-31T09:05:00Z\",\"(role admin), ann\"\r\n");
    assertThat(csv.err()).contains("2 of 5 seen", "incomplete until");
    assertThat(report.status()).as(report.err()).isZero();
    assertThat(Files.readString(page))
        .contains(
            "2 of 5 seen",
            "incomplete until",
            "/&lt;b&gt;.jsp",
            "(role admin), ann<td>41<td>2026-02-01 16:30:12");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --app /shp          | choose among /shop
          --csv --json        | not both
          --unused soon       | is not a time
          --directory nowhere | no inventory of programs in nowhere
          """)
  void aMistakeIsExplained(String options, String message) {
    Run run = site.sluice((Object[]) ("programs " + options).split(" "));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aNodeCountsBeforeTheMigrationAndReportsOnlyChanges() throws Exception {
    String url = useDatabase("postgres-v2");
    Guard guard = Guard.acquire(site.policy());
    try {
      guard.inventory().ran("/shop", "/café.jsp");
      awaitStatus(url);
      assertThat(site.sluice("programs", "--database").err()).contains("sluice audit setup");

      assertThat(site.sluice("audit", "setup").out()).contains("now at version 3");
      Await.until("the inventory", () -> site.sluice("programs", "--database").status() == 0);
      assertThat(site.sluice("programs", "--database").out())
          .contains("3 of 3 seen", "no inventory has come from node-a");
    } finally {
      guard.release();
    }
    assertThat(
            TestPostgres.sql(
                url,
                "select i.reported < n.reported from sluice.inventories i join sluice.nodes n using (node)"))
        .as("the last status came alone")
        .containsExactly("t");
    assertThat(TestPostgres.sql(url, "select max(version) from sluice.versions"))
        .as("what released nodes ask")
        .containsExactly("1");
  }

  @Test
  void addsUpAFleetInWhichAForgottenNodeKeepsOnlyItsRuns() throws Exception {
    String url = useDatabase("postgres-v3");
    Files.delete(site.journal().resolve("programs.json"));
    Guard guard = Guard.acquire(site.policy());
    guard.inventory().declare("/shop", "Jersey (api)", Programs.named("/orders/{id}/delete()"));
    guard.inventory().ran("/shop", "/orders/{id}/delete()");
    guard.release();

    assertThat(site.sluice("programs", "--database").out())
        .contains("2 of 3 seen", " 42 ")
        .doesNotContain("incomplete");
    assertThat(site.sluice("suggest", "--database").out()).contains("not granted:\n#?   /café.jsp");
    Path page = site.folder().resolve("fleet.html");
    site.sluice("report", "--database", "--out", page);
    assertThat(Files.readString(page)).contains("2 of 3 seen", "<td>42<td>");
    TestPostgres.sql(url, "update sluice.nodes set forgotten = true where node = 'node-a'");
    assertThat(site.sluice("programs", "--database").out()).contains("1 of 1 seen", " 42 ");
  }

  private static void awaitStatus(String url) {
    Await.until(
        "a status",
        () -> !TestPostgres.sql(url, "select 1 from sluice.nodes where node = 'test'").isEmpty());
  }

  private String useDatabase(String fixture) throws Exception {
    String url = TestPostgres.shared().newDatabase();
    TestPostgres.sql(url, Files.readString(FIXTURES.resolve(fixture).resolve("dump.sql")));
    site.write("sluice.yaml", POLICY + "postgres: {url: '" + url + "', user: postgres}\n");
    return url;
  }
}
