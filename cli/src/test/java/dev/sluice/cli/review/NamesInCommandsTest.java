package dev.sluice.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands know of {@code names}, {@code forbid}, profiles, typos and {@code via}. */
class NamesInCommandsTest {
  private static final String POLICY =
      """
      version: 1
      apps:
        /birt: {profile: birt, roots: [/Fin], strip: /srv/birt/}
        /shop: {profile: struts2, roots: [/Fin]}
        /api: {roots: [/Fin], names: [{json: /uri, strip: 'repo:'}]}
      default: {read: {grant: [user:ann]}}
      """;

  private Workspace site;

  @BeforeEach
  void makeSite(@TempDir Path folder) throws IOException {
    site = new Workspace(folder);
    site.write("sluice.yaml", POLICY);
  }

  @Test
  void explainFindsEachNameInARequest() throws IOException {
    Run run =
        site.sluice(
            "explain",
            "--user",
            "ann",
            "--json",
            "--request",
            "http://host/birt/x/../document;s=1?__report=Fin/a&__document=/srv/birt/Fin/b.rptdocument");
    assertThat(run.status()).isOne();
    assertThat(
            run.json()
                .get("names")
                .valueStream()
                .map(
                    name ->
                        name.get("permission").asText()
                            + " "
                            + name.get("program").asText()
                            + " "
                            + name.get("reason").asText("allowed")))
        .containsExactly(
            "read /Fin/a allowed",
            "read /Fin/b.rptdocument allowed",
            "write /Fin/b.rptdocument folder_denied");
    Path body = site.write("body.json", "{\"uri\": \"repo:/Fin/a\"}");
    assertThat(
            site.sluice("explain", "--user", "ann", "--request", "/api/jobs", "--body", body).out())
        .startsWith("allowed: the request names 1 program")
        .contains("ann may run /Fin/a");
    assertThat(site.sluice("explain", "--request", "/birt/run?__encodedPaths=true").out())
        .contains("forbidden_parameter (forbid: __encodedPaths)");
    assertThat(site.sluice("explain", "--request", "/shop/Fin/a.action").err())
        .contains("which a URL does not show");
  }

  @ParameterizedTest
  @CsvSource({"/birt, Fin/a", "/birt, /Fin/a", "/birt, /srv/birt/Fin/a", "/api, repo:/Fin/a"})
  void explainTakesANameOrAValue(String app, String program) {
    assertThat(site.sluice("explain", "--app", app, "--user", "ann", program).out())
        .startsWith("allowed: ann may run /Fin/a\n");
  }

  @Test
  void diffShowsEachSourceThatComesOrGoes() throws IOException {
    Path changed =
        site.write(
            "new.yaml",
            POLICY
                .replace(
                    "names: [{json: /uri, strip: 'repo:'}]",
                    "forbid: [adhoc], names: [{xml: uri, at: [/a]}]")
                .replace("profile: struts2", "path: /"));
    assertThat(Run.sluice("diff", site.policy(), changed).out())
        .contains(
            "/api: names are no longer checked in json /uri, strip [repo:]",
            "/api: names are now checked in xml uri, at [/a]",
            "/api: forbid changes from [] to [adhoc]",
            "/shop: entrypoints changes from [com.opensymphony");
  }

  @Test
  void eachBundledProfileWorksAsAFileOfOnesOwn() throws IOException {
    List<String> names = Run.sluice("profile", "list", "--json").json().findValuesAsText("name");
    assertThat(names).containsExactly("birt", "handlers", "sas9", "sas9-rest", "struts2");
    for (String name : names) {
      String policy = "version: 1\napps: {/a: {roots: [/Fin], profile: %s}}";
      site.write("ours.yaml", Run.sluice("profile", "show", name).out());
      assertThat(
              Run.sluice(
                      "diff",
                      site.write("a.yaml", policy.formatted(name)),
                      site.write("b.yaml", policy.formatted("ours.yaml")))
                  .out())
          .startsWith("Nobody gains");
    }
    assertThat(Run.sluice("profile", "show", "jasper").status()).isEqualTo(2);
  }

  @Test
  void aTypoFailsAStrictCheck() throws IOException {
    site.write(
        "sluice.yaml", "version: 1\napps: {/a: {roots: [/Fin], parameters: [_program _report]}}");
    assertThat(site.sluice("check").out())
        .contains("sluice.yaml:2: warning: \"_program _report\" has a blank");
    assertThat(site.sluice("check", "--strict").status()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      parameters: [p] | paths: []         | true
      parameters: [p] | via: [/a]         | true
      parameters: [p] | via: [/a/run]     | false
      parameters: [p] | via: entrypoints  | false
      path: /         | paths: []         | false
      """)
  void checkWarnsOfAResourceThatAnAddedNameOpens(String naming, String via, boolean warns)
      throws IOException {
    site.write(
        "sluice.yaml",
        "version: 1\napps: {/a: {roots: [/Fin], "
            + naming
            + "}}\nagent: {processes: {roots: [/Fin/admin], "
            + via
            + "}}");
    assertThat(
            site.sluice("check", "--json")
                .json()
                .findValuesAsText("kind")
                .contains("open_resource"))
        .isEqualTo(warns);
  }
}
