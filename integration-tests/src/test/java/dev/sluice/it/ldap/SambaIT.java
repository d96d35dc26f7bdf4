package dev.sluice.it.ldap;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.SearchScope;
import com.unboundid.util.ssl.PEMFileTrustManager;
import com.unboundid.util.ssl.SSLUtil;
import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.ldap.TestCertificate;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged command against a real Active Directory domain, served by Samba on loopback. */
@Wide
class SambaIT {
  private static final String DOMAIN = "DC=corp,DC=example";
  private static final String USERS = ",CN=Users," + DOMAIN;
  private static final String PASSWORD = "Only-for-this-test-1";
  private static final String POLICY =
      """
      version: 1
      ldap:
        url: ldaps://localhost
        ca-file: ca.pem
        bind: CORP\\Administrator
        password-file: ldap.password
        base: DC=corp,DC=example
      apps: {/app: {parameters: [p], roots: [/Staff, /All]}}
      groups:
        Staff: {ldap: 'cn=staff,cn=users,dc=corp,dc=example'}
        Everyone: {ldap: 'cn=everyone here,cn=users,dc=corp,dc=example'}
      folders:
        /Staff: {read: {grant: [Staff]}}
        /All: {read: {grant: [Everyone]}}
      """;

  private static Path folder;
  private static Process samba;

  @BeforeAll
  static void start() throws Exception {
    Path program = Tools.find("Samba", "samba", "/usr/sbin/samba");
    Path tool = Tools.find("Samba", "samba-tool");
    requirePorts();
    folder = Built.scratch("samba");
    List<Object> provision =
        new ArrayList<>(
            List.of(
                tool,
                "domain",
                "provision",
                "--targetdir=" + folder.resolve("domain"),
                "--configfile=" + Disk.write(folder.resolve("domain/etc/smb.conf"), ""),
                "--realm=CORP.EXAMPLE",
                "--domain=CORP",
                "--host-name=dc1",
                "--host-ip=127.0.0.1",
                "--server-role=dc",
                "--dns-backend=NONE",
                "--adminpass=" + PASSWORD));
    Command provisioned = Command.run(folder, provision.toArray());
    assertThat(provisioned.status()).as(provisioned.err()).isZero();

    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "-i",
                "-M",
                "single",
                "-s",
                folder.resolve("domain/etc/smb.conf").toString()));
    Stream.of(
            "server services=ldap",
            "interfaces=127.0.0.1",
            "bind interfaces only=yes",
            "pid directory=" + folder,
            "log file=" + folder.resolve("samba.log"),
            "tls cafile=",
            "tls certfile=" + TestCertificate.LOCALHOST.writeCertificate(folder.resolve("ca.pem")),
            "tls keyfile=" + TestCertificate.LOCALHOST.writeKey(folder.resolve("key.pem")))
        .forEach(option -> command.add("--option=" + option));
    // It ends when its standard input does, so it cannot outlive this JVM.
    samba =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("samba.out").toFile())
            .start();
    Await.until(
        "Samba answers; see " + folder,
        () -> {
          connect().close();
          return true;
        });
    populate();
    TestCertificate.writeSecret(folder.resolve("ldap.password"), PASSWORD);
    Disk.write(folder.resolve("sluice.yaml"), POLICY);
  }

  @AfterAll
  static void stop() {
    if (samba != null) {
      samba.destroy();
      Await.until("Samba has stopped", () -> !samba.isAlive());
    }
  }

  /** Samba's ports are fixed, so they take root, and must not be another server's. */
  private static void requirePorts() {
    for (int port : List.of(389, 636)) {
      try {
        new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
      } catch (IOException e) {
        Tools.skip("Samba cannot have port " + port + ": " + e.getMessage());
      }
    }
  }

  private static LDAPConnection connect() throws Exception {
    SSLUtil tls = new SSLUtil(new PEMFileTrustManager(folder.resolve("ca.pem").toFile()));
    return new LDAPConnection(
        tls.createSSLSocketFactory(), "localhost", 636, "Administrator@corp.example", PASSWORD);
  }

  private static void populate() throws Exception {
    // A normal account that needs no password, and the same disabled.
    String enabled = "userAccountControl: 544";
    String disabled = "userAccountControl: 546";
    String user = "objectClass: user";
    try (LDAPConnection ldap = connect()) {
      ldap.add(
          "dn: CN=Smith\\, Ann" + USERS,
          user,
          "sAMAccountName: ann",
          "userPrincipalName: ann.smith@mail.example",
          enabled);
      ldap.add("dn: CN=bob" + USERS, user, "sAMAccountName: bob", disabled);
      ldap.add(
          "dn: CN=cy" + USERS,
          user,
          "sAMAccountName: cy",
          enabled,
          "accountExpires: 132223104000000000");
      ldap.add("dn: CN=dee" + USERS, user, "sAMAccountName: dee", enabled);
      for (int i = 0; i < 520; i++) {
        ldap.add("dn: CN=u" + i + USERS, user, "sAMAccountName: u" + i, enabled);
      }
      ldap.add(
          "dn: CN=team" + USERS,
          "objectClass: group",
          "member: CN=Smith\\, Ann" + USERS,
          "member: CN=bob" + USERS,
          "member: CN=cy" + USERS);
      ldap.add("dn: CN=staff" + USERS, "objectClass: group", "member: CN=team" + USERS);
      ldap.add(
          "dn: CN=everyone here" + USERS, "objectClass: group", "member: CN=Domain Users" + USERS);
    }
  }

  @Test
  void knowsEachLoginNestingThePrimaryGroupAndWhoIsDisabled() {
    Disk.write(
        folder.resolve("cases.yaml"),
        """
        - {user: ann, program: /Staff/x, expect: allowed}
        - {user: 'corp\\ANN', program: /Staff/x, expect: allowed}
        - {user: ann@CORP.EXAMPLE, program: /Staff/x, expect: allowed}
        - {user: ann.smith@mail.example, program: /Staff/x, expect: allowed}
        - {user: 'OTHER\\ann', program: /Staff/x, expect: folder_denied}
        - {user: 'CORP\\bob', program: /Staff/x, expect: account_disabled}
        - {user: cy, program: /Staff/x, expect: account_disabled}
        - {user: dee, program: /Staff/x, expect: folder_denied}
        - {user: dee, program: /All/x, expect: allowed}
        """);

    Command test = Command.sluice(folder, "test", "cases.yaml");

    assertThat(test.out()).as(test.err()).isEqualToIgnoringNewLines("9 passed, 0 failed");
  }

  @Test
  void readsEveryPageFromTheDomainsRoot() throws Exception {
    int domainUsers;
    try (LDAPConnection ldap = connect()) {
      domainUsers =
          ldap.search(DOMAIN, SearchScope.SUB, "(primaryGroupID=513)", "1.1").getEntryCount();
    }
    assertThat(domainUsers).isGreaterThan(500);

    Command check = Command.sluice(folder, "ldap", "check", "--json");
    JsonNode preview = new ObjectMapper().readTree(check.out());

    assertThat(preview.path("warnings")).as(check.out()).isEmpty();

    assertThat(preview.path("groups").findValuesAsText("members"))
        .as(check.out())
        .containsExactly("3", String.valueOf(domainUsers));
  }

  @ParameterizedTest
  @CsvSource({
    "'ldaps://localhost\\s+ca-file: ca.pem', ldap://localhost, the server requires a more secure bind",
    "Administrator, nobody, was refused",
    "'base: DC=corp', 'base: DC=crop', 'it holds DC=corp,DC=example'",
    "cn=staff, cn=stuff, there is no group cn=stuff"
  })
  void namesAMistake(String right, String wrong, String cause) {
    Disk.write(folder.resolve("wrong.yaml"), POLICY.replaceFirst(right, wrong));

    Command check = Command.sluice(folder, "ldap", "check", "--policy", "wrong.yaml");

    assertThat(check.status()).isEqualTo(1);
    assertThat(check.out()).contains(cause);
  }
}
