package dev.sluice.cli.review;

import static dev.sluice.cli.Workspace.observed;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Programs;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.cli.install.Base;
import dev.sluice.event.Event;
import dev.sluice.handler.Program;
import dev.sluice.testing.TestIssuer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands make of a proxy's groups, of tokens, and of {@code from}. */
class SignOnCommandsTest {
  private static final TestIssuer ISSUER = new TestIssuer("one", "ES256");
  private static final String NO_GROUPS = "{header: X-User, trusted-proxies: [192.0.2.1]}";
  private static final String GROUPS = NO_GROUPS.replace("}", ", groups: X-Groups}");
  private static final String TOKEN = TestIssuer.identity("jwks.json", "groups: groups");
  private static final String DENY = "folders: {/R: {read: {grant: [PUBLIC], deny: [temps]}}}\n";
  private static final String OFFICE =
      "folders:\n  /R: {read: {grant: [staff]}}\n  /R/admin: {from: [10.1.0.0/16]}\n";

  private Workspace site;

  @BeforeEach
  void makeSite(@TempDir Path folder) throws IOException {
    site = new Workspace(folder);
    site.write("jwks.json", TestIssuer.keySet(ISSUER));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DENY,
        "folders: {/R: {read: {only: [temps]}}}",
        "default: {write: {deny: [temps]}}",
        "groups: {Outer: [Inner], Inner: [temps, user:ann]}\nfolders: {/R: {read: {deny: [Outer]}}}",
        "templates: {T: {read: {deny: [temps]}}}\nfolders: {/R/a: {templates: [T]}, /R/b: {templates: [T]}}",
        "unrestricted: [temps]"
      })
  void checkFailsOnARoleThatNoAppCanSupply(String rules) throws IOException {
    for (String identity :
        List.of(NO_GROUPS, "{session: user}", TestIssuer.identity("jwks.json", ""))) {
      write(identity, rules);
      Run check = site.sluice("check", "--strict", "--json");
      assertThat(check.json().findValuesAsText("kind")).containsExactly("dead_role");
      assertThat(check.out()).contains("never matches the role temps in /app");
      assertThat(check.status()).isOne();
    }
    for (String identity : List.of(GROUPS, TOKEN, "container", "application")) {
      write(identity, rules);
      assertThat(site.sluice("check", "--strict").status()).isZero();
    }
  }

  @Test
  void doctorNamesEachAppForWhichADenyIsDead() throws IOException {
    String others =
        """
          /live: {parameters: [p], roots: [/R]}
          /session: {parameters: [p], roots: [/R/x], identity: {session: user}}
          /apart: {parameters: [p], roots: [/S], identity: {session: user}}
        """;
    write(NO_GROUPS, others + DENY);
    assertThat(site.sluice("check", "--strict").status()).isZero();
    assertThat(site.sluice("doctor").out().lines().filter(line -> line.contains("never matches")))
        .allMatch(line -> line.startsWith("problem"))
        .map(line -> line.replaceAll(".* in (\\S+), whose.*", "$1"))
        .containsExactly("/app", "/session");
  }

  @Test
  void noCommandConfirmsADeadDeny() throws IOException {
    Path cases =
        site.write("cases.yaml", "- {user: ann, roles: [temps], program: /R/a, expect: refused}");
    Path old = Files.copy(write(GROUPS, DENY), site.folder().resolve("old.yaml"));
    assertThat(site.sluice("test", cases).status()).isZero();
    assertThat(site.sluice("who", "/R/a").out())
        .contains("no   (role temps)", "the sign-on proxy decides who holds each role");
    assertThat(site.sluice("can", "--user", "ann").out()).contains("by the header X-Groups");

    write(NO_GROUPS, DENY);
    assertThat(site.sluice("test", cases).out())
        .contains("but it is allowed", "supplies no roles", "1 failed");
    assertThat(site.sluice("who", "/R/a").out())
        .doesNotContain("(role")
        .contains("supplies no roles");
    assertThat(site.sluice("can", "--user", "ann", "--role", "temps").out())
        .contains("yes  /R", "supplies no roles");
    Run explain = site.sluice("explain", "--user", "ann", "--role", "temps", "/R/a");
    assertThat(explain.status()).isZero();
    assertThat(explain.err()).contains("supplies no roles");
    assertThat(Run.sluice("diff", old, site.policy()).out())
        .contains("identity.groups changes from X-Groups to none", "+ (role temps) may now run /R");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"%s", "%s\r\n", "\uFEFFBearer %s\n", "Authorization: Bearer %s", "\"%s\"\n"})
  void explainReadsATokenFromAFile(String form) throws IOException {
    write(TOKEN, DENY);
    String token = ISSUER.token("ann", "temps", "other").replaceFirst("\\.", ".\n");
    Run run = site.sluice("explain", "--token", site.write("token", form.formatted(token)), "/R/a");
    assertThat(run.out())
        .contains(
            "refused (folder_denied): ann",
            "Token: accepted for ann, with the roles temps",
            "1 key (one)")
        .doesNotContain("eyJ");
  }

  @Test
  void explainSaysWhyATokenIsRefusedAndNeverShowsIt() throws IOException {
    write(TOKEN.replace("audience: shop", "audience: till"), "    guest: visitor\n" + DENY);
    String token = ISSUER.token("ann");
    Path file = site.write("token", token);
    Run alone = site.sluice("explain", "--token", file, "--json");
    assertThat(alone.json().at("/token/why").asText())
        .endsWith("the token's audience is shop, not till");
    assertThat(alone.status()).isOne();
    assertThat(site.sluice("explain", "--token", file, "--request", "/app/run?p=/R/a").out())
        .startsWith("refused");
    Run typed = site.sluice("explain", "--token", token);
    assertThat(typed.err()).contains("takes a file").doesNotContain("eyJ");
  }

  @Test
  void checkAndDoctorTellOfKeysThatCannotBeRead() throws IOException {
    write(TOKEN, DENY);
    site.write("jwks.json", "-----BEGIN PUBLIC KEY-----");
    assertThat(site.sluice("check").out())
        .contains(":7: warning: no token can be checked", "it is PEM");
    assertThat(site.sluice("doctor").out()).containsPattern("problem .*it is PEM");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {token: A, audience: a, keys: k.json}                                | needs "issuer"
          {token: A, issuer: i, keys: k.json}                                  | needs "audience"
          {token: A, issuer: i, audience: [], keys: k.json}                    | lists none
          {token: A, issuer: i, audience: a}                                   | needs "keys"
          {token: A, issuer: i, audience: a, keys: 'http://localhost/k'}       | https://HOST/PATH
          {token: A, issuer: i, audience: a, keys: 'https://u:pw@localhost/k'} | with no password
          {token: A, issuer: i, audience: a, keys: k.json, ca-file: ca.pem}    | ca-file does nothing
          {token: A, issuer: i, audience: a, keys: k.json, max-age: 1s}        | longer than refresh
          {token: A, header: B, issuer: i, audience: a, keys: k.json}          | one source
          {token: Bearer x, issuer: i, audience: a, keys: k.json}              | takes a header's name
          {header: A, groups: B}                                               | needs "trusted-proxies"
          {header: A, issuer: i, trusted-proxies: [10.0.0.1]}                  | is for a token
          {header: A, separator: ;, trusted-proxies: [10.0.0.1]}               | none are read
          {session: a, groups: b}                                              | one source
          'container;    from: []'                                            | lists no network
          'container;    from: [10.0.0.0/33]'                                 | is not an address
          'container;    from: [office.example.com]'                          | is not an address
          """)
  void aMistakeIsNamed(String identity, String why) throws IOException {
    write(identity.replace("; ", "\n "), "");
    assertThat(site.sluice("check").out()).contains(why, "is not valid").doesNotContain("u:pw");
  }

  @Test
  void explainCanAndTestTakeAnAddress() throws IOException {
    write(GROUPS, OFFICE);
    assertThat(
            site.sluice(
                    "explain",
                    "--user",
                    "ann",
                    "--role",
                    "staff",
                    "--from",
                    "10.2.0.1",
                    "/R/admin/a")
                .out())
        .contains("refused (network_denied)", "sluice.yaml:11], which does not hold 10.2.0.1");
    assertThat(site.sluice("explain", "--user", "ann", "--role", "staff", "/R/admin/a").out())
        .contains("allowed", "Network: /R/admin: from [10.1.0.0/16]", "which must hold too");
    assertThat(site.sluice("explain", "--from", "office", "/R/a").err())
        .contains("is not one IP address");
    assertThat(site.sluice("can", "--user", "ann", "--role", "staff", "--from", "::1").out())
        .contains("no   /R/admin");
    assertThat(site.sluice("can", "--user", "ann", "--role", "staff").out())
        .contains("/R/admin is only for callers from [10.1.0.0/16]");
    Path cases =
        site.write(
            "cases.yaml",
            """
            - {user: ann, roles: [staff], from: 10.1.2.3, program: /R/admin/a, expect: allowed}
            - {user: ann, roles: [staff], from: '2001:db8::1', program: /R/admin/a, expect: network_denied}
            """);
    assertThat(site.sluice("test", cases).out()).contains("2 passed, 0 failed");
  }

  @Test
  void diffAndTheReportShowNetworks() throws IOException {
    Path old =
        Files.copy(
            write(GROUPS, OFFICE.replace("10.1.0.0/16", "10.0.0.0/8")),
            site.folder().resolve("old.yaml"));
    write(GROUPS, OFFICE);
    site.record(
        allowed("10.1.0.1"),
        allowed("10.2.0.1"),
        observed("bob", "/R/admin/a").reason("network_denied").client("11.0.0.1"));
    assertThat(Run.sluice("diff", old, site.policy(), "--replay").out())
        .contains(
            "/R/admin: from changes from [10.0.0.0/8] to [10.1.0.0/16]",
            "      1  allowed -> refused (network_denied): ann");
    Path page = site.folder().resolve("report.html");
    site.sluice("report", "--out", page);
    assertThat(page)
        .content()
        .contains(
            "network_denied", "/R/admin is only for callers from", "the sign-on proxy decides");
  }

  @Test
  void suggestGrantsAProxysGroupButNeitherOpensANetworkNorTakesABadTokenForAnonymousUse()
      throws IOException {
    site.write(
        "sluice.yaml",
        "version: 1\naudit: {directory: journal}\nroles: [staff]\napps: {/app: {profile: handlers, identity: %s}}\nfolders: {/admin: {from: [10.1.0.0/16]}}\n"
            .formatted(TOKEN));
    site.record(
        observed("ann", "/orders/list()").roles(List.of("staff")).client("11.0.0.1"),
        observed("ann", "/admin/wipe()")
            .roles(List.of("staff"))
            .reason("network_denied")
            .client("11.0.0.1"),
        observed(null, "/orders/erase()")
            .reason("not_authenticated")
            .rule("the sign-on is refused: the token's signature is wrong"));
    Run run = site.sluice("suggest", "--json");
    assertThat(run.json().path("grants"))
        .singleElement()
        .asString()
        .contains("/orders/list()", "staff");
    assertThat(run.json().path("open")).isEmpty();
    assertThat(run.json().path("unsettled").findValuesAsText("kind"))
        .containsExactly("network", "sign_on");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          realm_access.roles.  | /R/admin   | 1
          $.groups             | /R/admin   | 1
          groups[*]            | /R/admin   | 1
          groups               | /R/admin*  | 1
          https://x.org/groups | /R/admin   | 0
          cognito:groups       | /R/admin   | 0
          """)
  void aSlipThatWouldOpenSomethingIsAProblem(String claim, String folder, int problems)
      throws IOException {
    write(
        TestIssuer.identity("jwks.json", "groups: '" + claim + "'"),
        OFFICE.replace("/R/admin", folder));
    assertThat(site.sluice("doctor", "--json").json().path("findings"))
        .filteredOn(finding -> finding.path("check").asText().equals("slip"))
        .hasSize(problems)
        .allMatch(finding -> finding.path("level").asText().equals("problem"));
  }

  @Test
  void aFromOnAnotherRouteOfAHandlerIsNeverSilent() throws IOException {
    site.write(
        "sluice.yaml",
        "version: 1\naudit: {directory: journal}\napps: {/app: {profile: handlers, authorize: false}}\nfolders: {/secret: {from: [10.1.0.0/16]}}\n");
    List<Program> programs =
        List.of(
            new Program("/o/erase()", "Servlet", List.of(), false, List.of("/secret/erase()")),
            new Program("/secret/list()", "Servlet", List.of(), false));
    Programs.change(site, inventory -> inventory.declare("/app", Programs.SOURCE, programs));
    assertThat(site.sluice("check").out())
        .contains("the from on /secret keeps nobody from a handler", "with 1 warning");
  }

  @Test
  void anAppWithOnlyAFromNeedsNoRoots() throws IOException {
    site.write("sluice.yaml", "version: 1\napps: {/manager: {from: [10.1.2.3]}}\n");
    assertThat(site.sluice("check", "--strict").out()).endsWith("is valid\n");
    assertThat(site.sluice("explain", "--from", "10.1.2.3", "--request", "/manager/html").status())
        .isZero();
    assertThat(site.sluice("explain", "--from", "10.1.2.4", "--request", "/manager/html").out())
        .contains("network_denied (app /manager: from [10.1.2.3])");
  }

  @Test
  void checkWarnsOfAnOpenPathThatAFromDoesNotReach() throws IOException {
    write(GROUPS, "    path: /\n    open: [/R/admin/help]\n" + OFFICE);
    assertThat(site.sluice("check").out())
        .contains("/R/admin/help is open, so the \"from\" of its folder does not bind it");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                         | ', trusted-proxies: [10.0.0.5]' | takes every private address for a proxy
          internalProxies="10.0.0.5" | ''                              | trusts none
          internalProxies="10.0.0.5" | ', trusted-proxies: [10.0.0.5]' |
          """)
  void doctorComparesTomcatsProxiesWithThePolicys(String attribute, String proxies, String finding)
      throws IOException {
    Base base = Base.in(Files.createDirectory(site.folder().resolve("tomcat")));
    base.write(
        "conf/sluice.yaml",
        "version: 1\napps: {/app: {parameters: [p], roots: [/R], from: [10.1.0.0/16]"
            + proxies
            + "}}\n");
    base.sluice("install");
    String valve =
        "<Valve className='org.apache.catalina.valves.RemoteIpValve' " + attribute + "/></Host>";
    Path server = base.folder().resolve("conf/server.xml");
    Files.write(
        server,
        new String(Files.readAllBytes(server), ISO_8859_1)
            .replace("</Host>", valve)
            .getBytes(ISO_8859_1));
    assertThat(base.sluice("doctor").out()).contains(finding == null ? "No problems" : finding);
  }

  @ParameterizedTest
  @CsvSource({"/admin/a(), true", "/other/a(), false"})
  void doctorAsksForProxiesOnlyWhereAFromBindsAProgram(String program, boolean bound)
      throws IOException {
    Base base = Base.in(Files.createDirectory(site.folder().resolve("tomcat")));
    base.write(
        "conf/sluice.yaml",
        "version: 1\naudit: {directory: ../../journal}\napps: {/app: {profile: handlers}}\nfolders: {/admin: {from: [10.1.0.0/16]}}\n");
    base.sluice("install");
    Path server = base.folder().resolve("conf/server.xml");
    String valve = "<Valve className='org.apache.catalina.valves.RemoteIpValve'/></Host>";
    Files.writeString(
        server, Files.readString(server, ISO_8859_1).replace("</Host>", valve), ISO_8859_1);
    assertThat(base.sluice("doctor").out()).as("with no inventory").contains("trusts none");

    Programs.declare(site, program);
    assertThat(base.sluice("doctor").out().contains("trusts none")).isEqualTo(bound);
  }

  @Test
  void explainFindsTheOneAppThatTakesTokens() throws IOException {
    write(TOKEN, "  /other: {parameters: [p], roots: [/R]}\n" + DENY);

    assertThat(site.sluice("explain", "--token", site.write("token", ISSUER.token("ann"))).out())
        .contains("accepted for ann");
  }

  private static Event.Builder allowed(String client) {
    return observed("ann", "/R/admin/a")
        .outcome("allowed")
        .reason(null)
        .roles(List.of("staff"))
        .client(client);
  }

  private Path write(String identity, String rest) throws IOException {
    return site.write(
        "sluice.yaml",
        """
        version: 1
        audit: {directory: journal}
        roles: [staff, temps]
        apps:
          /app:
            roots: [/R]
            identity: %s
            parameters: [p]
        """
                .formatted(identity)
            + rest);
  }
}
