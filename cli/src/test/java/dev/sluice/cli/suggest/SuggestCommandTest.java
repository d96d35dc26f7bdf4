package dev.sluice.cli.suggest;

import static dev.sluice.cli.Workspace.observed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.event.Event;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestCommandTest {
  private static final String HEAD =
      """
      version: 1
      mode: observe   # for now
      audit: {directory: journal}
      apps: {/app: {parameters: [p], roots: [/Fin]}}
      roles: [auditor]
      groups: {Planners: [user:ann, user:bob], Staff: [Planners, user:cy]}
      """;

  private Workspace site;

  @BeforeEach
  void makeSite(@TempDir Path folder) {
    site = new Workspace(folder);
  }

  @Test
  void keepsTheFileAndAddsGrantsWithTheirCounts() throws IOException {
    site.record(
        observed("ann", "/Fin/plans/a"),
        observed("ANN", "/Fin/plans/b"),
        observed("bob", "/Fin/plans/a"),
        observed("cy", "/Fin/pay/a"),
        observed("cy", "/Fin/summary"),
        observed("bob", "/Home/bob/x").reason("outside_roots"));

    Run run =
        suggest(
            """
            folders:
              # Ask Dee first. 🙂
              /Fin/pay/:
                read:
                  grant:
                    - user:dee   # until May
            require-end: true
            ...
            """);

    assertThat(run.out())
        .isEqualTo(
            HEAD
                + """
                folders:
                  # Ask Dee first. 🙂
                  # read for user:cy: needed 1 time
                  /Fin/pay/:
                    read:
                      grant:
                        - user:dee   # until May
                        - user:cy
                  # read for Planners: needed 3 times, by ann, bob
                  /Fin/plans:
                    read: {grant: [Planners]}
                  # read for user:cy: needed 1 time
                  /Fin/summary:
                    read: {grant: [user:cy]}
                require-end: true
                #?
                #? NOT GRANTED, for you to review:
                #?
                #? Outside the roots. If programs are deployed there, add the folder to the app's roots.
                #?   /Home/bob in /app: 1 time by bob, such as /Home/bob/x
                ...
                """);
    site.write("sluice.yaml", run.out());
    assertThat(site.sluice("suggest").out()).isEqualTo(run.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          folders: {/Fin: {read: {deny: [Planners]}}}  | ann | /Fin/a/b  | denied
          default: {read: {deny: [PUBLIC]}}            | ann | /Fin/a/b  | denied
          templates: {T: {read: {deny: [user:ann]}}}; folders: {/Fin: {templates: [T]}} | ann | /Fin/a/b | denied
          templates: {T: {read: {deny: [PUBLIC]}}}; folders: {/Fin: {read: {deny: [user:ann]}}, /Fin/a: {templates: [T]}} | ann | /Fin/a/b | denied
          folders: {/Fin/a: &same {read: {grant: []}}, /Fin/b: *same} | ann | /Fin/a/b | needs_more
          folders: {}                                  | ann | /Fin/*/b  | needs_more
          folders: {}                                  | ann | /Fin2/a   | outside_roots
          folders: {}                                  | ann | /Fin/../a | unreadable
          folders: {}                                  |     | /Fin/a/b  | anonymous
          """)
  void leavesToAPerson(String rules, String user, String program, String kind) throws IOException {
    site.record(observed(user, program));

    JsonNode result = suggest(rules.replace("; ", "\n"), "--json").json();

    assertThat(result.get("grants")).isEmpty();
    assertThat(result.at("/unsettled/0/kind").asText()).isEqualTo(kind);
  }

  @Test
  void aTemplateThatClosesAFolderToAllIsNoObstacle() throws IOException {
    site.record(observed("ann", "/Fin/a/b"));

    Run run =
        suggest(
            "templates: {Hide: {read: {deny: [PUBLIC]}}}\nfolders: {/Fin/a: {templates: [Hide]}}");

    assertThat(run.out()).contains("{/Fin/a: {templates: [Hide], read: {grant: [user:ann]}}}");
  }

  @Test
  void aGroupThatServesOnlyToDenyGetsNoGrant() throws IOException {
    site.record(observed("ann", "/Fin/a/b"), observed("bob", "/Fin/a/b"));

    assertThat(suggest("").out()).contains("grant: [Planners]");
    assertThat(suggest("folders: {/Fin/z: {read: {deny: [planners]}}}").out())
        .contains("grant: [user:ann, user:bob]");
  }

  @Test
  void aProtectedResourceHasItsOwnAdvice() throws IOException {
    site.record(observed("ann", "/Fin/a/b").reason("protected_resource"));

    assertThat(suggest("", "--json").json().at("/unsettled/0/kind").asText())
        .isEqualTo("protected");
  }

  @Test
  void aRoleFitsWhenEveryHolderSeenNeededIt() throws IOException {
    List<String> auditor = List.of("auditor");
    site.record(observed("x", "/Fin/a/b").roles(auditor), observed("y", "/Fin/a/b").roles(auditor));

    assertThat(suggest("").out()).contains("{grant: [auditor]}", "who were not seen gain it too");
  }

  @Test
  void realRefusalsAreGrantedOnlyOnRequest() throws IOException {
    site.record(observed("ann", "/Fin/a/b").outcome("refused"));

    assertThat(suggest("").out()).doesNotContain("grant");
    assertThat(suggest("", "--refused").out()).contains("{grant: [user:ann]}");
  }

  @Test
  void aGrantNeverTurnsAPermittedNameIntoAnAmbiguousOne() throws IOException {
    site.record(
        observed("ann", "/Fin/plans/a").outcome("allowed").reason(null),
        observed("zed", "/Fin/PLANS/a"));

    Run run = suggest("folders: {/Fin: {read: {grant: [user:ann]}}}");

    assertThat(run.out()).doesNotContain("user:zed").contains("make /Fin/plans/a ambiguous");
  }

  @Test
  void aMoveNeedsReadAndWriteAndAnOpenPathNothing() throws IOException {
    site.record(
        observed("ann", "/d/a/x").method("MOVE").path("/app/d/a/x").also(List.of("/d/b/x")),
        observed(null, "/css/a").reason("outside_roots").path("/app/css/a"));
    site.write(
        "sluice.yaml",
        HEAD.replace("parameters: [p], roots: [/Fin]", "path: /, open: [/css], roots: [/d]"));

    JsonNode result = site.sluice("suggest", "--json").json();

    assertThat(
            result
                .get("grants")
                .valueStream()
                .map(g -> g.get("permission").asText() + " " + g.get("folder").asText()))
        .containsExactly("read /d/a", "write /d/a", "write /d/b");
    assertThat(result.get("unsettled")).isEmpty();
  }

  @Test
  void aViewThatNoCallerCanAskForIsOpenedAndAnyOtherIsListed() throws IOException {
    site.record(
        observed("ann", "/Fin/page.jsp").path("/app/Fin/page.jsp"),
        view("/WEB-INF/view.jsp"),
        view("/views/plain.jsp"),
        observed("eve", "/WEB-INF/web.xml").reason("outside_roots").checkpoint("entry"));
    Path before = site.write("sluice.yaml", HEAD.replace("parameters: [p]", "path: /"));
    Run run = site.sluice("suggest");
    assertThat(run.out())
        .contains(
            "roots: [/Fin], open: [/WEB-INF/view.jsp]}",
            "such as /views/plain.jsp",
            "such as /WEB-INF/web.xml");
    Path after = site.write("proposed.yaml", run.out().replace("mode: observe", "mode: enforce"));
    assertThat(Run.sluice("diff", before, after, "--replay").out())
        .contains(
            "-> allowed: ann running /WEB-INF/view.jsp",
            "-> refused (outside_roots): ann running /views/plain.jsp");
  }

  @Test
  void namesWithNoSlashGetAHintAndAreCheckedAgainOnceThereIsABase() throws IOException {
    for (String name : List.of("Fin/a/b", "Main")) {
      site.record(
          observed("ann", name).reason("malformed_name").rule("the name does not start with /"));
    }
    assertThat(suggest("").out())
        .contains("Give the app base: /", "such as Fin/a/b", "such as Main")
        .doesNotContain("grant:");
    site.write("sluice.yaml", HEAD.replace("parameters: [p]", "parameters: [p], base: /"));
    assertThat(site.sluice("suggest").out())
        .contains("/Fin/a:", "{grant: [user:ann]}", "such as /Main")
        .doesNotContain("Give the app base");
  }

  @Test
  void aFolderThatIsClosedToAllButSomeGetsAdviceToGrantAndToKeepItsDeny() throws IOException {
    site.record(observed("cy", "/Fin/plans/a").outcome("refused"));
    assertThat(
            suggest(
                    "folders: {/Fin: {read: {grant: [Staff]}}, /Fin/plans: {read: {deny: [PUBLIC], grant: [Planners]}}}",
                    "--refused")
                .out())
        .contains(
            "add them to the grant beside that deny, which must stay",
            "by cy (/Fin/plans: read deny PUBLIC)")
        .doesNotContain("remove the deny");
  }

  @Test
  void eachNameOfARequestGetsThePermissionThatItNeeded() throws IOException {
    site.record(
        observed("ann", "/Fin/in/a")
            .also(List.of("/Fin/out/b"))
            .extra("also_permissions", "write"));
    assertThat(
            suggest("", "--json")
                .json()
                .get("grants")
                .valueStream()
                .map(g -> g.get("permission").asText() + " " + g.get("folder").asText()))
        .containsExactly("read /Fin/in", "write /Fin/out");
  }

  private static Event.Builder view(String path) {
    return observed("ann", path)
        .reason("outside_roots")
        .checkpoint("execution")
        .path("/app/Fin/page.jsp");
  }

  private Run suggest(String rules, Object... more) throws IOException {
    site.write("sluice.yaml", HEAD + rules);
    return site.sluice(Stream.concat(Stream.of("suggest"), Stream.of(more)).toArray());
  }

  @Test
  void aRequestCountsOnceHoweverManyNamesAndPermissionsItNeeded() throws IOException {
    for (String folder : List.of("/Fin/a", "/Home/ann")) {
      String document = folder + "/x.rptdocument";
      site.record(
          observed("ann", folder + "/x.rptdesign")
              .also(List.of(document, document))
              .extra("also_permissions", "read write"));
    }

    Run run = suggest("");

    assertThat(run.out())
        .contains(
            "read for user:ann: needed 1 time",
            "write for user:ann: needed 1 time",
            "/Home/ann in /app: 1 time by ann");
    assertThat(run.err()).contains("2 requests observed, 2 grants added, 1 attempt listed");
  }
}
