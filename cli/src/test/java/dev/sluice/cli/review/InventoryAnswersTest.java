package dev.sluice.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Programs;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.handler.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the inventory adds to the answers of the commands, and what it takes out. */
class InventoryAnswersTest {
  private static final String HEAD =
      """
      version: 1
      audit: {directory: journal}
      apps: {/shop: {profile: handlers, open: [/health/ok()]}, /wiki: {profile: handlers}}
      groups: {staff: [user:ann]}
      """;

  private Workspace site;

  @BeforeEach
  void makeSite(@TempDir Path folder) throws IOException {
    site = new Workspace(folder);
    site.write(
        "sluice.yaml",
        HEAD
            + """
        folders:
          /orders: {read: {grant: [staff]}}
          /pages: {read: {grant: [staff]}}
          /planned: {read: {grant: [staff]}}
        """);
    declare("/shop", "/health/ok()", "/orders/purge/purge()", "/orders/*/kill()");
    declare("/wiki", "/pages/edit()");
  }

  @Test
  void canLeavesOutOnlyWhatAnotherAppHas() throws IOException {
    assertThat(
            site.sluice("can", "--user", "ann", "--app", "/shop", "--json")
                .json()
                .at("/apps/0/allowed")
                .findValuesAsText("name"))
        .containsExactly("/orders", "/planned");
  }

  @Test
  void diffShowsAChangeUnderTheAppThatHasTheHandler() throws IOException {
    Run diff = Run.sluice("diff", site.write("old.yaml", HEAD), site.policy(), "--json");

    assertThat(diff.json().path("access"))
        .map(change -> change.path("app").asText() + " " + change.path("folder").asText())
        .containsExactly("/shop /orders", "/shop /planned", "/wiki /pages", "/wiki /planned");
  }

  @Test
  void whoAnswersForTheAppsThatHaveTheHandlerUnlessOneIsNamed() {
    assertThat(site.sluice("who", "/pages/edit()").out())
        .contains("in /wiki")
        .doesNotContain("/shop");
    assertThat(site.sluice("who", "/pages/edit()", "--app", "/shop").out())
        .contains("Note: /pages/edit() names no known handler");
  }

  @Test
  void anAppWhoseListIsIncompleteShowsEverything() throws IOException {
    Programs.change(
        site, inventory -> inventory.deployed("/shop", List.of(Programs.SOURCE, "Jersey")));

    assertThat(site.sluice("can", "--user", "ann", "--app", "/shop").out()).contains("yes  /pages");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "orders", "/orders/", "/orders/../x"})
  void aNameWithAFlawGetsItsUsualAnswer(String name) {
    for (Run run :
        List.of(
            site.sluice("who", name),
            site.sluice("explain", "--user", "zoe", "--app", "/shop", name))) {
      assertThat(run.status()).as(run.err()).isLessThan(2);
      assertThat(run.out() + run.err())
          .doesNotContain("sluice: " + name + " names no", "Note: " + name + " names no");
    }
  }

  @Test
  void whoDoesNotSayThatNobodyMayRunWhatIsOpen() {
    assertThat(site.sluice("who", "/health/ok()").out())
        .startsWith("No rule lets anyone run /health/ok() in /shop.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /health/ok()    | is under open, so it needs no login and no rule applies to it
          /orders/purge() | names no known handler; did you mean /orders/purge/purge()?
          /orders/kill    | names no known handler; did you mean /orders/*/kill()?
          /orders/1/x()   | names no known handler; 'sluice programs' lists them
          """)
  void whoAndExplainSayWhatTheRulesAloneDoNot(String name, String note) {
    assertThat(site.sluice("who", name, "--app", "/shop").out())
        .contains("Note: " + name + " " + note);
    assertThat(site.sluice("explain", "--user", "ann", "--app", "/shop", name).err())
        .contains(name + " " + note);
  }

  @Test
  void programsAndSuggestSayThatAnUnusedPageMayBeAView() throws IOException {
    assertThat(site.sluice("programs").out()).doesNotContain("its view");
    List<Program> pages = List.of(new Program("/list.jsp", "JSP", List.of(), false));
    Programs.change(site, inventory -> inventory.declare("/shop", "pages", pages));
    site.record();

    assertThat(site.sluice("programs").out()).containsOnlyOnce("can still show it as its view");
    assertThat(site.sluice("suggest").out()).containsOnlyOnce("can still show it as its view");
  }

  @Test
  void suggestSaysThatNoGrantAdmitsAHandlerWithNoName() throws IOException {
    site.record(Workspace.observed("ann", null).app("/shop").reason("unknown_handler"));

    assertThat(site.sluice("suggest", "--json").json().path("unsettled").findValuesAsText("kind"))
        .containsExactly("unknown_handler");
  }

  private void declare(String app, String... names) throws IOException {
    List<Program> programs =
        Stream.of(names).map(name -> new Program(name, "Servlet", List.of(), false)).toList();
    Programs.change(site, inventory -> inventory.declare(app, Programs.SOURCE, programs));
  }
}
