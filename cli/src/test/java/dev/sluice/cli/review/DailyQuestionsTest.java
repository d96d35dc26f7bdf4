package dev.sluice.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.testing.server.Journal;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code who}, {@code can}, {@code explain --id}, and what they say of access that ends. */
class DailyQuestionsTest {
  private static final String POLICY =
      """
      version: 1
      audit: {directory: journal}
      apps: {/app: {parameters: [p], roots: [/R, /Open]}, /other: {parameters: [p], roots: [/Else]}}
      roles: [auditor]
      groups:
        Planners: [user:ann, {user: eve, until: 2999-01-08}, {user: old, until: 2020-01-08}, {user: two, until: 2999-01-08}]
        Spare: [{user: two, until: 2999-06-30}]
      folders:
        /R: {read: {grant: [Planners, Spare, auditor]}}
        /R/pay: {read: {deny: [user:ann]}}
        /Open: {read: {grant: [PUBLIC], deny: [user:eve]}}
      """;

  private Workspace site;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    site = new Workspace(folder);
    site.write("sluice.yaml", POLICY);
  }

  private String lastIncident() {
    return new Journal(site.journal()).incidents().reduce((first, second) -> second).orElseThrow();
  }

  @Test
  void whoListsEachPersonWithTheEndOfTheirLastRoute() {
    assertThat(site.sluice("who", "/R/x").out())
        .isEqualToNormalizingNewlines(
            """
            Who may run /R/x in /app:
              yes  ann             /R: read grant Planners
              yes  eve             /R: read grant Planners, until 2999-01-09T00:00:00Z
              yes  two             /R: read grant Planners, until 2999-07-01T00:00:00Z
              yes  (role auditor)  /R: read grant auditor
            """);
  }

  @Test
  void whoListsTheExceptionsWhereAStrangerMay() throws IOException {
    JsonNode app = site.sluice("who", "/Open/x", "--json").json().at("/apps/0");

    assertThat(app.path("allowed").findValuesAsText("who")).contains("(anyone else signed in)");
    assertThat(app.path("except").findValuesAsText("who")).containsExactly("eve", "(anonymous)");
  }

  @Test
  void whoSaysWhyNobodyMayAndWhenThatStopsNobody() throws IOException {
    site.write("sluice.yaml", POLICY + "mode: observe\n");
    Run run = site.sluice("who", "/Nowhere/x");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("Nobody may run /Nowhere/x in /app: beneath none of the roots", "stop nobody");
  }

  @Test
  void canListsFoldersAndTheirExceptions() {
    assertThat(site.sluice("can", "--user", "ANN").out())
        .isEqualToNormalizingNewlines(
            """
            What ann may run in /app:
              yes  /Open   /Open: read grant PUBLIC
              yes  /R      /R: read grant Planners
              no   /R/pay  /R/pay: read deny user:ann
            ann may run nothing in /other.
            """);
    assertThat(site.sluice("can", "--user", "ann", "--write").status()).isEqualTo(1);
  }

  @Test
  void canPointsOutAnUnknownUserOrRole() throws IOException {
    Run run = site.sluice("can", "--user", "anne", "--role", "auditor", "--json");

    assertThat(run.err()).contains("knows no user \"anne\"");
    assertThat(run.json().at("/apps/0/allowed").findValuesAsText("name"))
        .containsExactly("/Open", "/R");
    assertThat(site.sluice("can", "--user", "ann", "--role", "auditer").status()).isEqualTo(2);
  }

  @Test
  void explainAndCheckTellOfEnds() throws IOException {
    assertThat(site.sluice("explain", "--app", "/app", "--user", "eve", "/R/x").out())
        .contains("Access ends at 2999-01-09T00:00:00Z, with user:eve in Planners");
    assertThat(site.sluice("explain", "--app", "/app", "--user", "old", "/R/x").out())
        .contains("Access ended at 2020-01-09T00:00:00Z");
    assertThat(site.sluice("explain", "--app", "/other", "--user", "old", "/Else/x").out())
        .doesNotContain("Access");
    assertThat(Run.sluice("check", site.policy()).out())
        .contains(":6: warning: user:old in Planners ended at 2020-01-09");
  }

  @Test
  void diffShowsAMovedEndAndSuggestUndoesNone() throws IOException {
    Path draft = site.write("draft.yaml", POLICY.replace("2999-06-30", "2999-07-30"));
    assertThat(Run.sluice("diff", site.policy(), draft).out())
        .contains("the end of user:two in Spare changes");

    site.record(Workspace.observed("old", "/R/x"));
    JsonNode suggestion = site.sluice("suggest", "--json").json();
    assertThat(suggestion.path("grants")).isEmpty();
    assertThat(suggestion.at("/unsettled/0/why").asText()).contains("until");
  }

  @Test
  void anIncidentIsExplainedAsItWasAndAsItWouldBeNow() throws IOException {
    site.record(
        Workspace.observed("zoe", "/R/x").outcome("refused").rule("no entry applies").policy("0"));
    String id = lastIncident();

    Run still = site.sluice("explain", "--id", id.substring(0, 10));
    assertThat(still.status()).isEqualTo(1);
    assertThat(still.out())
        .contains(
            "Then: refused (folder_denied): zoe asked for /R/x",
            "different from the current one",
            "Now: refused");

    site.write("sluice.yaml", POLICY.replace("[user:ann, ", "[user:zoe, "));
    Run now = site.sluice("explain", "--id", id, "--json");
    assertThat(now.status()).isZero();
    assertThat(now.json().findValuesAsText("outcome")).containsExactly("refused", "allowed");
  }

  @Test
  void anIncidentThatNoRuleDecidedIsNotCalledPermitted() throws IOException {
    site.record(
        Workspace.observed("ann", "/R/x")
            .outcome("refused")
            .reason("protected_resource")
            .resource("jdbc:x"));
    Run run = site.sluice("explain", "--id", lastIncident());

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("Resource: jdbc:x", "the folder rules did not decide this");
    assertThat(site.sluice("explain", "--id", "0".repeat(24)).err())
        .contains("no record has the id");
  }

  @Test
  void helpGoesToAnyDepth() {
    assertThat(Run.sluice("help", "ldap", "check").out())
        .isEqualTo(Run.sluice("ldap", "check", "--help").out());
    assertThat(Run.sluice("help", "chek").err()).contains("did you mean check?");
  }

  @Test
  void whoAndCanShowWhenADenyEnds() throws IOException {
    site.write(
        "sluice.yaml",
        """
        version: 1
        apps: {/app: {parameters: [p], roots: [/R]}}
        groups: {Staff: [user:ann, user:bob], Suspended: [{user: ann, until: 2999-01-08}]}
        folders:
          /R: {read: {grant: [Staff], deny: [Suspended]}}
          /R/pay: {read: {deny: [Staff]}}
        """);
    assertThat(site.sluice("can", "--user", "ann").out())
        .isEqualToNormalizingNewlines(
            """
        ann may run nothing in /app.
          no   /R      /R: read deny Suspended, until 2999-01-09T00:00:00Z
          no   /R/pay  /R/pay: read deny Staff
        """);
    assertThat(site.sluice("who", "/R/x").out())
        .contains("no   ann  /R: read deny Suspended, until 2999-01-09T00:00:00Z");
    assertThat(site.sluice("who", "/R/pay/x").out()).doesNotContain("ann");
  }

  @ParameterizedTest
  @CsvSource({
    "p=/R/x, 'Decided by: the request gives an absolute path'",
    "p=R//x, two slashes in a row",
    "p=R/x/, ends with a slash",
    "p=R/%3Bx/y, starts with a semicolon"
  })
  void explainSaysWhatMadeASegmentEmpty(String query, String hint) throws IOException {
    site.write(
        "sluice.yaml", "version: 1\napps: {/app: {parameters: [p], base: /, roots: [/R]}}\n");
    assertThat(site.sluice("explain", "--user", "ann", "--request", "/app/run?" + query).out())
        .contains("malformed_name", hint);
  }

  @Test
  void anIncidentWithAnEmptySegmentGetsTheSameHint() throws IOException {
    site.record(Workspace.observed("ann", "/R//x").reason("malformed_name"));
    assertThat(site.sluice("explain", "--id", lastIncident()).out())
        .contains("Hint: the name has two slashes in a row");
  }
}
