package dev.sluice.cli.review;

import static dev.sluice.cli.Workspace.observed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Programs;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.handler.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands make of {@code only}, and of rules on handlers. */
class OnlyTest {
  private static final String DELETE = "/o/{id}/delete()";
  private static final String HEAD =
      """
      version: 1
      audit: {directory: journal}
      apps: {/app: {profile: handlers}}
      groups: {staff: [user:ann, admin], admin: [user:bob, user:cy]}
      unrestricted: [user:root]
      """;
  private static final String TEMPLATES =
      """
      templates:
        Wide: {read: {grant: [staff], deny: [user:cy]}}
        Narrow: {read: {only: [admin]}}
      """;

  private Workspace site;

  @BeforeEach
  void makeSite(@TempDir Path folder) {
    site = new Workspace(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {read: {grant: [admin]}}                          | ann bob cy root
          {read: {only: [admin]}}                           | bob cy root
          {read: {only: []}}                                | root
          {read: {only: [PUBLIC]}}                          | ann bob cy root zoe
          {read: {only: [admin], deny: [user:bob]}}         | cy root
          {read: {only: [admin], deny: [admin]}}            | root
          {write: {only: []}}                               | ann bob cy root
          {templates: [Wide], read: {only: [admin]}}        | bob root
          {templates: [Narrow]}                             | bob cy root
          {templates: [Narrow], read: {grant: [user:zoe]}}  | bob cy root zoe
          """)
  void admitsExactlyThese(String rule, String admitted) throws IOException {
    write(TEMPLATES, rule);

    assertThat(Stream.of("ann", "bob", "cy", "root", "zoe").filter(user -> mayRun(user, DELETE)))
        .containsExactly(admitted.split(" "));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aGrantBeneathItCountsUnlessParentsAreRequired(boolean required) throws IOException {
    site.write(
        "sluice.yaml",
        HEAD.replace("handlers}", "handlers, require-parents: " + required + "}")
            + "folders: {/: {read: {grant: [staff]}}, /o: {read: {only: [admin]}}, /o/a(): {read: {grant: [staff]}}}");

    assertThat(mayRun("ann", "/o/a()")).isEqualTo(!required);
    assertThat(mayRun("bob", "/o/a()")).isTrue();
  }

  @Test
  void explainWhoCanAndDiffShowIt() throws IOException {
    Path old = Files.copy(write("", "{read: {grant: [admin]}}"), site.folder().resolve("old.yaml"));
    write("", "{read: {only: [admin]}}");

    assertThat(site.sluice("explain", "--user", "ann", DELETE).out())
        .contains(
            "Decided by: " + DELETE + ": read only [admin]",
            "> read only [admin]",
            "sluice.yaml:8]");
    assertThat(site.sluice("who", DELETE).out())
        .containsPattern("yes  bob .*: read only \\[admin]\n")
        .doesNotContain("ann", "grant");
    assertThat(site.sluice("can", "--user", "ann").out()).contains("no   " + DELETE);
    assertThat(Run.sluice("diff", old, site.policy()).out())
        .contains("- ann may no longer run " + DELETE)
        .doesNotContain("bob");
    Files.writeString(
        old, Files.readString(site.policy()).replace("profile: handlers", "path: /, roots: [/]"));
    assertThat(Run.sluice("diff", old, site.policy()).out())
        .contains("/app: handlers changes from false to true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{read: {only: [admin]}}", "{templates: [Narrow]}"})
  void suggestNeverOverridesIt(String rule) throws IOException {
    String policy = Files.readString(write(TEMPLATES, rule));
    site.record(observed("ann", DELETE), observed("ann", DELETE + "/beneath"));

    assertThat(site.sluice("suggest").out())
        .startsWith(policy + "#?")
        .contains("Denied on purpose", "read only [admin]");
  }

  @Test
  void whoSaysWhichOfSeveralAdmits() throws IOException {
    write("", "{read: {only: [admin, user:ann], deny: [user:cy]}}");

    assertThat(site.sluice("who", DELETE).out())
        .containsPattern("yes  ann .*: read only \\[admin, user:ann], as user:ann\n")
        .containsPattern("yes  bob .*, as admin\n")
        .doesNotContain("cy");
  }

  @Test
  void checkRefusesItBesideAGrant() throws IOException {
    write("", "{read: {only: [admin], grant: [staff]}}");

    assertThat(site.sluice("check").out())
        .contains("sluice.yaml:8: \"only\" already grants", "not valid");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {read: {grant: [admin]}}           | adds_nothing
          {read: {grant: [admin, user:zoe]}} |
          {read: {grant: [staff]}}           |
          {read: {only: [admin]}}            |
          """)
  void checkWarnsOfAGrantThatOnlyLooksLikeARestriction(String rule, String kind)
      throws IOException {
    write("", rule);

    assertThat(site.sluice("check", "--json").json().findValuesAsText("kind"))
        .isEqualTo(kind == null ? List.of() : List.of(kind));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DELETE,
        "/o/OrderController.edit(Form,BindingResult)",
        "/edit_*/price()",
        "/**/handleRequest()",
        "/admin/users.jsp",
        "/o/{id}"
      })
  void aHandlersNameIsNoTypo(String name) throws IOException {
    site.write(
        "sluice.yaml",
        HEAD.replace("handlers}", "handlers, open: ['" + name + "']}")
            + "folders: {'"
            + name
            + "': {read: {only: [admin]}}}");

    assertThat(site.sluice("check", "--strict").out()).endsWith("is valid\n");
  }

  @Test
  void explainDoesNotCallAUrlAllowedWhoseHandlerItCannotKnow() throws IOException {
    write("", "{read: {only: [admin]}}");

    Run run = site.sluice("explain", "--user", "ann", "--request", "/app/o/1");

    assertThat(run.err()).contains("which a URL does not show");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void checkHoldsRulesToTheInventory() throws IOException {
    write("", "{read: {only: [admin]}}");
    Programs.declare(site, "/o/{key}/delete()");
    assertThat(site.sluice("check").out())
        .contains(":8: warning: " + DELETE + " names no known handler;", "with 1 warning");

    Programs.change(
        site, inventory -> inventory.deployed("/app", List.of(Programs.SOURCE, "Jersey")));
    assertThat(site.sluice("check").out()).contains("incomplete until Jersey has served a request");

    Programs.declare(site, DELETE);
    assertThat(site.sluice("check", "--strict").status()).isZero();
  }

  @Test
  void aRuleOnAnotherRouteOfAHandlerIsNeverSilent() throws IOException {
    String head = HEAD + "folders:\n  /o: {read: {grant: [staff]}}\n";
    site.write("sluice.yaml", head + "  /secret: {read: {only: [admin]}}\n");
    List<Program> programs =
        List.of(
            new Program("/o/erase()", "Servlet", List.of(), false, List.of("/secret/erase()")),
            new Program("/secret/list()", "Servlet", List.of(), false));
    Programs.change(site, inventory -> inventory.declare("/app", Programs.SOURCE, programs));
    String warning =
        "the rule on /secret keeps nobody from a handler that has a route there, since by every route its name is /o/erase() in /app";

    assertThat(site.sluice("check").out()).contains(":8: warning: " + warning, "with 1 warning");
    assertThat(site.sluice("doctor").out())
        .containsPattern("problem .*:8: the rule on /secret keeps");
    assertThat(site.sluice("can", "--user", "ann").out()).contains(warning);
    assertThat(site.sluice("who", "/o/erase()", "--json").json().findValuesAsText("kind"))
        .containsExactly("other_route");
    assertThat(site.sluice("who", "/secret/erase()").out())
        .contains("Who may run /o/erase() in /app", "yes  ann", warning);
    assertThat(site.sluice("who", "/secret/list()").out()).doesNotContain("warning", "yes  ann");

    site.write("sluice.yaml", head + "  /secret/erase(): {read: {grant: [user:zoe]}}\n");
    assertThat(site.sluice("doctor").out())
        .containsPattern("note .*/secret/erase\\(\\) admits nobody to");

    site.write(
        "sluice.yaml",
        head + "  /secret: {read: {only: [admin]}}\n  /o/erase(): {read: {only: [admin]}}\n");
    assertThat(site.sluice("check", "--strict").out()).endsWith("is valid\n");
  }

  @ParameterizedTest
  @CsvSource({"/secret, 0", "/secret/erase(), 1"})
  void aRuleOnAnotherRouteHoldsIfItCoversThatRoutesLocator(String place, int warnings)
      throws IOException {
    site.write(
        "sluice.yaml",
        HEAD + "folders: {/: {read: {grant: [staff]}}, " + place + ": {read: {only: [admin]}}}");
    List<Program> programs =
        List.of(
            new Program("/o/erase()", "Jersey", List.of(), false, List.of("/secret/erase()")),
            new Program("/secret/find()", "Jersey locator", List.of(), false));
    Programs.change(site, inventory -> inventory.declare("/app", Programs.SOURCE, programs));

    assertThat(site.sluice("check", "--json").json().findValuesAsText("kind"))
        .isEqualTo(Collections.nCopies(warnings, "other_route"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"profile: handlers", "parameters: [p], roots: [/]"})
  void aGrantOnTheTopFolderShowsInCanWhoAndDiff(String app) throws IOException {
    String head = HEAD.replace("profile: handlers", app);
    Path old = site.write("old.yaml", head);
    site.write(
        "sluice.yaml",
        head + "folders: {/: {read: {grant: [staff]}}, /admin: {read: {only: [admin]}}}");

    Run can = site.sluice("can", "--user", "ann");
    assertThat(can.out()).contains("yes  / ", "no   /admin ");
    assertThat(can.status()).isZero();
    assertThat(
            site.sluice("can", "--user", "ann", "--json")
                .json()
                .at("/apps/0/allowed/0/name")
                .asText())
        .isEqualTo("/");
    assertThat(site.sluice("can", "--user", "zoe").status()).isOne();
    assertThat(site.sluice("who", "/").out()).contains("yes  ann");
    assertThat(Run.sluice("diff", old, site.policy()).out()).containsPattern("ann .*run /.*/admin");
  }

  @Test
  void explainAndTestAnswerForTheHandlerThatAnotherRouteLeadsTo() throws IOException {
    write("", "{read: {only: [admin]}}");
    List<Program> programs =
        List.of(new Program("/o/a/delete()", "Servlet", List.of(), false, List.of(DELETE)));
    Programs.change(site, inventory -> inventory.declare("/app", Programs.SOURCE, programs));
    Path table =
        site.write(
            "cases.yaml",
            "app: /app\ncases: [{user: ann, program: '" + DELETE + "', expect: refused}]");
    String warning = "warning: the rule on " + DELETE + " keeps nobody from";

    assertThat(site.sluice("explain", "--user", "ann", DELETE).out())
        .contains("allowed: ann may run /o/a/delete()", warning);
    assertThat(
            site.sluice("explain", "--user", "ann", "/o/a/delete()", "--json")
                .json()
                .findValuesAsText("kind"))
        .containsExactly("other_route");
    assertThat(site.sluice("explain", "--user", "ann", "/o/b()").out()).doesNotContain("warning");
    assertThat(site.sluice("test", table).out()).contains(warning, "0 passed, 1 failed");
    assertThat(site.sluice("test", table, "--json").json().findValuesAsText("kind"))
        .containsExactly("other_route");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          only: [admin]  | grant: [staff]        | grant_beneath_only
          only: []       | grant: [staff]        | grant_beneath_only
          only: [admin]  | only: [staff]         |
          only: [admin]  | grant: [admin]        |
          grant: [staff] | grant: [admin]        | restricts_nobody
          grant: [staff] | grant: [admin, staff] |
          grant: [staff] | only: [admin]         |
          grant: [admin] | grant: [staff]        |
          """)
  void checkWarnsOfRulesThatKeepOutFewerThanTheySeemTo(String above, String beneath, String kind)
      throws IOException {
    site.write(
        "sluice.yaml",
        "version: 1\napps: {/app: {profile: handlers}}\nroles: [staff, admin]\nfolders:\n  /o: {read: {%s}}\n  /o/a(): {read: {%s}}\n"
            .formatted(above, beneath));

    assertThat(site.sluice("check", "--json").json().findValuesAsText("kind"))
        .isEqualTo(kind == null ? List.of() : List.of(kind));
  }

  private Path write(String more, String rule) throws IOException {
    return site.write(
        "sluice.yaml",
        HEAD + more + "folders:\n  /o: {read: {grant: [staff]}}\n  " + DELETE + ": " + rule + "\n");
  }

  private boolean mayRun(String user, String program) {
    Run run = site.sluice("explain", "--user", user, program);
    assertThat(run.err()).isEmpty();
    return run.status() == 0;
  }
}
