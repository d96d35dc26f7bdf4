package dev.sluice.it.ldap;

import static dev.sluice.testing.ldap.TestDirectory.BASE;
import static dev.sluice.testing.ldap.TestDirectory.person;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.ldap.Slapd;
import dev.sluice.testing.ldap.TestDirectory;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jars, in a Tomcat and as the command, against a real OpenLDAP. */
@Wide
class OpenLdapIT {
  private static final int PEOPLE = 1200;
  private static final String RULES =
      """
      version: 1
      apps:
        /app: {parameters: [report], roots: [/R], identity: {header: X-User, trusted-proxies: [127.0.0.1]}}
      groups: {Staff: {ldap: 'cn=staff,ou=groups,dc=example,dc=com'}}
      default: {read: {grant: [Staff]}}
      """;

  /** Readers, and what is hidden from each. */
  private static final Map<String, String> HIDDEN =
      Map.of(
          "stateless",
          "attrs=shadowExpire",
          "blind",
          "attrs=member",
          "searcher",
          "attrs=uniqueMember",
          "noposix",
          "attrs=memberUid",
          "shallow",
          "dn.exact=cn=posix,ou=groups," + BASE);

  private static Path folder;
  private static Slapd slapd;

  @BeforeAll
  static void start() {
    Path program = Tools.find("OpenLDAP", "slapd", "/usr/sbin/slapd");
    StringBuilder ldif = new StringBuilder();
    for (int i = 0; i < PEOPLE; i++) {
      ldif.append(
          "dn: %s\nobjectClass: account\nobjectClass: shadowAccount\nuid: u%d\n"
              .formatted(person("u" + i), i));
      ldif.append(i == 3 ? "shadowExpire: 1\n\n" : "\n");
    }
    ldif.append(
        """
        dn: cn=staff,ou=groups,dc=example,dc=com
        objectClass: groupOfNames
        member: UID=u1199, ou=People, dc=example, dc=com
        member: uid=u3,ou=people,dc=example,dc=com
        member: cn=Sales\\, East/West,ou=groups,dc=example,dc=com
        member: cn=posix,ou=groups,dc=example,dc=com

        dn: cn=Sales\\, East/West,ou=groups,dc=example,dc=com
        objectClass: groupOfUniqueNames
        uniqueMember: uid=u1,ou=people,dc=example,dc=com

        dn: cn=posix,ou=groups,dc=example,dc=com
        objectClass: posixGroup
        gidNumber: 700
        memberUid: u2
        """);
    List<String> access = new ArrayList<>();
    HIDDEN.forEach(
        (reader, what) -> {
          String dn = "cn=" + reader + "," + BASE;
          ldif.append(
              "\ndn: %s\nobjectClass: applicationProcess\nobjectClass: simpleSecurityObject\nuserPassword: %s\n"
                  .formatted(dn, TestDirectory.PASSWORD));
          access.add("limits dn.exact=%s size.prtotal=unlimited".formatted(dn));
          access.add(
              "access to %s by dn.exact=%s %s by * break"
                  .formatted(what, dn, reader.equals("searcher") ? "search" : "none"));
        });
    access.add("access to * by * read");
    folder = Built.scratch("slapd");
    slapd = new Slapd(program, folder, ldif.toString(), access.toArray(String[]::new));
  }

  @AfterAll
  static void stop() {
    if (slapd != null) {
      slapd.close();
    }
  }

  private static Result run(Server server, String user) {
    return Result.of(server, Call.get("/app/run?report=/R/x").header("X-User", user));
  }

  @ParameterizedTest(name = "agent: {0}")
  @ValueSource(booleans = {false, true})
  void aTomcatJudgesByTheDirectoryOverTls(boolean agent) {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "openldap-" + agent);
    String ldap =
        TestDirectory.settings(
            tomcat.policyFile().getParent(),
            agent ? slapd.url() : slapd.ldapsUrl(),
            "start-tls: " + agent,
            "ca-file: '" + folder.resolve("ca.pem") + "'");
    try (Server server =
        (agent ? tomcat.withAgent() : tomcat.withValve())
            .policy(RULES + ldap)
            .deploy("/app", Probe.app(""))
            .start()) {
      for (String member : List.of("u1199", "u1", "u2")) {
        run(server, member).assertRan("/R/x");
      }
      run(server, "u3").assertRefused("account_disabled");
      run(server, "u4").assertRefused("folder_denied");

      server.changePolicy(RULES.replace("cn=staff", "cn=posix") + ldap);
      String incident = run(server, "u1").assertRefused("folder_denied").reply().incident();

      Command explained =
          Command.sluice(server.base.resolve("webapps"), "explain", "--id", incident);
      assertThat(explained.out())
          .contains(
              "u1 asked for /R/x",
              "the same as the current one",
              "this node's copy of 1200 people");
    }
  }

  @Test
  void aNodeThatHasNeverReadItsDirectoryRunsNothing() {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "openldap-limited").withValve();
    // Anyone but the reader is cut off at 500 entries, paged or not.
    String anonymous = "ldap: {url: %s, base: '%s'}\n".formatted(slapd.url(), BASE);
    try (Server server = tomcat.policy(RULES + anonymous).deploy("/app", Probe.app("")).start()) {
      assertThat(
              run(server, "u1")
                  .assertRecord("outcome", "refused", "reason", "directory_unavailable")
                  .assertStatus(503)
                  .ran())
          .isEmpty();

      Command check = Command.sluice(server.base, "ldap", "check");
      assertThat(check.status()).isEqualTo(1);
      assertThat(check.out()).contains("size or time limit", "size.prtotal");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "stateless, shadowExpire of uid=",
    "blind, member of cn=staff",
    "searcher, uniqueMember of cn=Sales",
    "noposix, memberUid of cn=posix",
    "shallow, lists cn=posix"
  })
  void whatIsHiddenFromTheReaderFailsTheRead(String reader, String cause, @TempDir Path home)
      throws IOException {
    String ldap = TestDirectory.settings(home, slapd.url()).replace("cn=reader", "cn=" + reader);
    Files.writeString(home.resolve("sluice.yaml"), RULES + ldap);

    Command check = Command.sluice(home, "ldap", "check");

    assertThat(check.out()).contains("FAILED", cause, "hidden from the bind account");
    assertThat(check.status()).isEqualTo(1);
  }
}
