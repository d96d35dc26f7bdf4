package dev.sluice.cli.suggest;

import static dev.sluice.cli.Workspace.observed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Programs;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.event.Event;
import dev.sluice.guard.Guard;
import dev.sluice.handler.Program;
import dev.sluice.status.Deployment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code suggest} where each program is granted by itself. */
class SuggestProgramsTest {
  private static final String HEAD =
      """
      version: 1
      mode: observe
      audit: {directory: journal}
      roles: [staff, super, sales, hr]
      apps:
        /app:
          profile: handlers
      """;
  private static final String STRUTS = HEAD.replace("handlers", "struts2\n    roots: [/ns]");

  private Workspace site;

  @BeforeEach
  void makeSite(@TempDir Path folder) {
    site = new Workspace(folder);
  }

  @Test
  void staffKeepTheirWorkAndGainNothingElse() throws IOException {
    site.record(
        ran("ann staff", "/o/list()"),
        ran("ann staff", "/edit_*/price()"),
        ran("ann staff", "/missing.jsp"),
        ran("root staff super", "/o/list()"),
        ran("root staff super", "/o/{id}/delete()"),
        ran("root staff super", "/o/C.edit(Form,Result)"),
        ran("root staff super", "/**/handleRequest()"));
    Programs.declare(
        site,
        "/o/list()",
        "/edit_*/price()",
        "/o/{id}/delete()",
        "/o/C.edit(Form,Result)",
        "/**/handleRequest()",
        "/o/purge()",
        "/jolokia/doPost()");

    String policy = adopt(HEAD + "folders: {}\n");

    assertThat(policy)
        .startsWith(
            HEAD
                + """
        folders:
          '/**/handleRequest()': {read: {grant: [super]}}
          '/edit_*/price()': {read: {grant: [staff]}}
          '/o/C.edit(Form,Result)': {read: {grant: [super]}}
          /o/list(): {read: {grant: [staff]}}
          '/o/{id}/delete()': {read: {grant: [super]}}
        #?
        """)
        .contains(
            "#?   /missing.jsp in /app: 1 time by ann",
            "/jolokia/doPost() in /app is a dispatcher",
            "docs/agent.md")
        .endsWith("not granted:\n#?   /jolokia/doPost()\n#?   /o/purge()\n");
    assertThat(
            Stream.of("/o/list()", "/o/{id}/delete()", "/o/purge()", "/missing.jsp")
                .filter(name -> staffMayRun(name)))
        .containsExactly("/o/list()");
    assertThat(site.sluice("check", "--strict").out()).endsWith("is valid\n");
    assertThat(site.sluice("suggest").out()).isEqualTo(policy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ann staff                        | bob staff; root staff super | staff
          root staff super                 | ann staff                   | super
          root staff super                 | ann staff hr                | super
          root super; ann staff            | bob hr                      | staff, super
          ann staff sales; bob staff hr    | root super                  | staff
          ann staff sales; bob staff hr    | cy staff                    | hr, sales
          ann staff sales                  | bob staff; cy sales         | user:ann
          ann staff super; bob staff hr; z | cy staff                    | hr, super, user:z
          """)
  void choosesTheFewestRolesThatExplainWhoRanIt(String runners, String others, String granted)
      throws IOException {
    site.record(
        Stream.concat(
                Stream.of(runners.split("; ")).map(who -> ran(who, "/a()")),
                Stream.of(others.split("; ")).map(who -> ran(who, "/b()")))
            .toArray(Event.Builder[]::new));

    assertThat(adopt(HEAD)).contains("  /a(): {read: {grant: [" + granted + "]}}\n");
  }

  @Test
  void takesTheInnerOfTwoGroupsAndSaysWhenRolesCannotBeToldApart() throws IOException {
    site.record(ran("ann", "/a()"), ran("root staff super", "/b()"));

    assertThat(adopt(HEAD + "groups: {All: [Team], Team: [user:ann, user:bob]}\n"))
        .contains("/a(): {read: {grant: [Team]}}", "grants to staff may be meant for super")
        .doesNotContain("meant for All");
  }

  @Test
  void aRoleNeverOverridesADeny() throws IOException {
    site.record(ran("ann staff", "/o/a()"));

    assertThat(adopt(HEAD + "folders:\n  /o: {read: {deny: [user:colleague]}}\n"))
        .contains("/o/a(): {read: {grant: [user:ann]}}");
    assertThat(staffMayRun("/o/a()")).isFalse();
  }

  @Test
  void opensOnlyWhatNoSignedInPersonIsKeptFrom() throws IOException {
    site.record(
        anonymous("/login()"),
        anonymous("/home()"),
        anonymous("/erase()"),
        anonymous("/shut()"),
        anonymous("/theirs()"),
        ran("ann staff", "/home()"),
        ran("root staff super", "/erase()"));

    assertThat(
            adopt(
                HEAD
                    + "folders:\n  /shut(): {read: {only: []}}\n  /theirs(): {read: {grant: [super]}}\n"))
        .contains(
            "needs a login\n    open: [/home(), /login()]\n",
            "/erase(): {read: {grant: [super]}}",
            "/erase() in /app: 1 time by (anonymous)",
            "/shut() in /app",
            "/theirs() in /app")
        .doesNotContain("/home(): ");
  }

  @Test
  void aLocatorIsOpenedWithWhatItLeadsTo() throws IOException {
    site.record(
        anonymous("/news/find()"),
        anonymous("/news/read()"),
        anonymous("/keys/find()"),
        ran("root staff super", "/news/find()"),
        ran("root staff super", "/news/erase()"),
        ran("root staff super", "/keys/find()"),
        ran("ann staff", "/home()"));
    List<Program> programs =
        Stream.of("/news/find()", "/news/read()", "/news/erase()", "/keys/find()", "/home()")
            .map(
                name ->
                    new Program(
                        name,
                        name.endsWith("find()") ? "Jersey locator" : "Jersey",
                        List.of(),
                        false))
            .toList();
    Programs.change(site, inventory -> inventory.declare("/app", Programs.SOURCE, programs));

    assertThat(adopt(HEAD))
        .contains(
            "open: [/news/find(), /news/read()]\n",
            "/news/erase(): {read: {grant: [super]}}",
            "/keys/find(): {read: {grant: [super]}}");
  }

  @ParameterizedTest
  @CsvSource({"application, , true", "application, ann staff, false", "container, , false"})
  void anAppInWhichNobodyIsSeenToSignInIsNeverPassedAsGuarded(
      String identity, String person, boolean warned) throws IOException {
    site.record(
        anonymous("/erase()"), person == null ? anonymous("/list()") : ran(person, "/list()"));
    Programs.declare(site, "/erase()", "/list()", "/purge()");
    Programs.change(site, inventory -> inventory.ran("/app", "/erase()"));
    site.write("sluice.yaml", HEAD + "    identity: " + identity + "\n");

    Run suggest = site.sluice("suggest");
    site.write("sluice.yaml", suggest.out());

    assertThat(suggest.err().contains("warning: nobody was seen to sign in to /app"))
        .isEqualTo(warned);
    assertThat(suggest.out().contains("#? WARNING: nobody was seen")).isEqualTo(warned);
    assertThat(
            site.sluice("check", "--json").json().findValuesAsText("kind").contains("no_sign_in"))
        .isEqualTo(warned);
    assertThat(
            site.sluice("doctor")
                .out()
                .matches("(?s).*problem [^\n]*all that has run in /app is open.*"))
        .isEqualTo(warned);
  }

  @Test
  void aStrutsActionDoesNotBringItsMethods() throws IOException {
    site.record(ran("ann staff", "/ns/list"), ran("root staff super", "/ns/list/erase"));
    adopt(STRUTS);
    assertThat(
            Stream.of("/ns/list", "/ns/list/erase", "/ns/list/purge", "/ns/list/getSecret")
                .filter(name -> staffMayRun(name)))
        .as("with no inventory")
        .containsExactly("/ns/list");
    adopt(STRUTS + "folders:\n  /ns: {read: {deny: [user:eve]}}\n");
    assertThat(staffMayRun("/ns/list/getSecret")).isFalse();
    Programs.declare(site, "/ns/list", "/ns/list/erase", "/ns/list/purge", "/ns/other");

    assertThat(adopt(STRUTS))
        .contains(
            """
          /ns/list: {read: {grant: [staff]}}
          /ns/list/(others): {read: {only: []}}
          /ns/list/erase: {read: {only: [super]}}
          /ns/list/purge: {read: {only: []}}
        """);
    assertThat(
            Stream.of("/ns/list", "/ns/list/erase", "/ns/list/purge", "/ns/other")
                .filter(name -> staffMayRun(name)))
        .containsExactly("/ns/list");
    assertThat(adopt(STRUTS + "folders:\n  /ns: {read: {grant: [hr]}}\n"))
        .contains(
            "/ns/list/erase: {read: {only: [hr, super]}}",
            "/ns/list/purge: {read: {only: [hr]}}",
            "/ns/list/(others): {read: {only: [hr]}}");
    assertThat(adopt(STRUTS + "folders:\n  /ns/list/erase: {read: {grant: [super]}}\n"))
        .contains("it would also open /ns/list/erase");
    assertThat(staffMayRun("/ns/list/erase")).isFalse();
  }

  @Test
  void aDenyAboveAStrutsActionDoesNotKeepItFromBeingGranted() throws IOException {
    site.record(ran("ann staff", "/ns/edit_address"));

    assertThat(adopt(STRUTS + "folders:\n  /ns: {read: {deny: [user:eve]}}\n"))
        .contains(
            "/ns/edit_address: {read: {grant: [user:ann]}}",
            "/ns/edit_address/(others): {read: {only: []}}");
  }

  @Test
  void whereCallersNameProgramsTooOnlyAListedHandlerBecomesARoot() throws IOException {
    site.record(
        ran("ann staff", "/home/doGet()"),
        ran("ann staff", "/Finance/plans/Sales (old)"),
        ran("ann staff", "/Users/ann/own"),
        ran("ann staff", "/Users/ann/own.jsp"),
        ran("root staff super", "/admin.jsp"),
        anonymous("/login.jsp"),
        anonymous("/Finance/free"));
    Programs.declare(site, "/home/doGet()", "/home/doPost()", "/admin.jsp", "/login.jsp");

    String policy = adopt(HEAD + "    parameters: [report]\n    roots: [/Finance]\n");

    assertThat(policy)
        .contains(
            "roots: [/Finance, /admin.jsp, /home/doGet(), /login.jsp]",
            "open: [/login.jsp]",
            "  /Finance/plans:\n",
            "#?   /Users/ann in /app: 2 times");
    assertThat(
            Stream.of("/home/doGet()", "/home/doPost()", "/admin.jsp", "/Users/ann/own")
                .filter(name -> staffMayRun(name)))
        .containsExactly("/home/doGet()");
    assertThat(site.sluice("check", "--strict").out()).endsWith("is valid\n");
    assertThat(site.sluice("suggest").out()).isEqualTo(policy);
  }

  @Test
  void saysWhenAGrantAlsoHoldsInAnotherAppOrTheListIsIncomplete() throws IOException {
    site.record(ran("ann staff", "/index.jsp"));
    Programs.declare(site, "/index.jsp");
    Programs.change(
        site,
        inventory -> {
          inventory.deployed("/vault", List.of("pages", "Jersey"));
          inventory.declare("/vault", "pages", Programs.named("/index.jsp"));
        });

    assertThat(adopt(HEAD + "  /vault: {profile: handlers}\n"))
        .contains(
            "also hold in /vault, which has programs of the same names: /index.jsp",
            "incomplete until Jersey has served");
  }

  @Test
  void doctorAndSuggestNameOpaqueDispatchersFromTheJarsAndTheInventory() throws Exception {
    site.write("sluice.yaml", HEAD.replace("journal}", "journal, key-file: sluice.key}"));
    site.write("app/WEB-INF/lib/wicket-core-9.0.0.jar", "");
    String content = site.folder().resolve("app").toString();
    Guard guard = Guard.acquire(site.policy());
    guard
        .status()
        .add(
            status ->
                status.deployment(
                    new Deployment(
                        "", "/app", "", content, Deployment.State.OBSERVED, "the Valve")));
    guard.inventory().declare("/app", Programs.SOURCE, Programs.named("/jolokia/doGet()"));
    guard.release();

    assertThat(site.sluice("suggest").out())
        .contains(
            "/app has Wicket in it, which Sluice cannot see into: all its operations count as one");
    assertThat(site.sluice("doctor").out())
        .contains("cannot see into, at /jolokia/doGet()", "docs/agent.md");
  }

  @ParameterizedTest
  @CsvSource({"Struts 1, /acc/execute()", "Spring MVC, /acc/handleRequest()"})
  void mentionsAnActionsGateOnlyForThoseWhomItWouldStop(String kind, String gate)
      throws IOException {
    List<Program> programs = List.of(new Program("/acc/list()", kind, List.of(), false));
    Programs.change(site, inventory -> inventory.declare("/app", kind, programs));
    site.record(ran("ann staff", gate), ran("ann staff", "/acc/list()"));
    assertThat(adopt(HEAD))
        .contains("/acc/list(): {read: {grant: [staff]}}")
        .doesNotContain("NOT GRANTED", gate);

    site.record(ran("bob hr", gate));
    assertThat(adopt(HEAD)).contains("1 time by bob (they may run none of this action's methods)");
  }

  @Test
  void listsWhatRanOnlyOutsideThePeriodUnlessItIsGranted() throws IOException {
    site.record(ran("ann staff", "/early()"));
    Programs.change(
        site,
        inventory -> {
          inventory.declare("/app", Programs.SOURCE, Programs.named("/early()", "/granted()"));
          inventory.ran("/app", "/early()");
          inventory.ran("/app", "/granted()");
        });
    site.write("sluice.yaml", HEAD + "folders:\n  /granted(): {read: {grant: [staff]}}\n");

    assertThat(site.sluice("suggest", "--since", "2999-01-01").out())
        .contains("count as not used: /early().")
        .endsWith("not granted:\n#?   /early()\n");
  }

  /** The person is a name, and then their roles. */
  private static Event.Builder ran(String person, String program) {
    List<String> words = List.of(person.split(" "));
    return observed(words.get(0), program).roles(words.subList(1, words.size()));
  }

  private static Event.Builder anonymous(String program) {
    return observed(null, program).reason("not_authenticated");
  }

  private String adopt(String policy) throws IOException {
    site.write("sluice.yaml", policy);
    Run run = site.sluice("suggest");
    assertThat(run.status()).as(run.err()).isZero();
    site.write("sluice.yaml", run.out());
    return run.out();
  }

  private boolean staffMayRun(String program) {
    Run run = site.sluice("explain", "--user", "colleague", "--role", "staff", program);
    assertThat(run.err())
        .matches(program.equals("/missing.jsp") ? ".* names no known handler.*\n" : "");
    return run.status() == 0;
  }
}
