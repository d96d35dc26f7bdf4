package dev.sluice.it.ldap;

import static dev.sluice.testing.ldap.TestDirectory.BASE;
import static dev.sluice.testing.ldap.TestDirectory.group;
import static dev.sluice.testing.ldap.TestDirectory.person;
import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.Modification;
import com.unboundid.ldap.sdk.ModificationType;
import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.Ports;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Disk;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** 389 Directory Server, which FreeIPA runs on, with the settings and rights that it comes with. */
@Wide
class DirectoryServerIT {
  private static final String MANAGER = "cn=Directory Manager";
  private static final String PASSWORD = "only-for-this-test";

  private final int port = Ports.free();
  private final String url = "ldap://127.0.0.1:" + port;
  private Path folder;
  private Process server;

  /** As dscreate does, which would listen on every interface and write all over the system. */
  @BeforeEach
  void start() throws Exception {
    Path program = Tools.find("389 Directory Server", "ns-slapd", "/usr/sbin/ns-slapd");
    folder = Built.scratch("389");
    Disk.copy(Path.of("/etc/dirsrv/config"), folder);
    Disk.copy(Path.of("/etc/dirsrv/schema"), folder.resolve("schema"));
    Disk.write(
        folder.resolve("dse.ldif"),
        Disk.read(Path.of("/usr/share/dirsrv/data/template-dse.ldif"))
            .replaceAll("%(schema|db)(_home)?_dir%", folder + "/$1")
            .replaceAll("%(\\w+_dir|ldapi)%", folder.toString())
            .replaceAll("%ldapi_\\w+%", "off")
            .replace("%db_lib%", "bdb")
            .replace("%fqdn%", "localhost")
            .replace("%ds_port%", port + "\nnsslapd-listenhost: 127.0.0.1")
            .replace("%ds_user%", System.getProperty("user.name"))
            .replace("%ds_suffix%", BASE)
            .replace("%rootdn%", MANAGER)
            .replace(
                "%ds_passwd%",
                Tools.run(folder, Path.of("pwdhash"), "-s", "SSHA512", PASSWORD).strip()));
    server =
        new ProcessBuilder(
                program.toString(), "-D", folder.toString(), "-i", folder + "/pid", "-d", "0")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("out").toFile())
            .start();
    Await.until(
        "389 answers; see " + folder,
        () -> {
          connect().close();
          return true;
        });
    Tools.run(
        folder,
        Tools.find("389 Directory Server", "dsconf", "/usr/sbin/dsconf"),
        "-D",
        MANAGER,
        "-w",
        PASSWORD,
        url,
        "backend",
        "create",
        "--suffix=" + BASE,
        "--be-name=userRoot",
        "--create-entries");
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.destroyForcibly().onExit().join();
    }
  }

  @Test
  void worksAsInstalledAndSeesAKerberosPrincipalsEnd() throws Exception {
    String anonymous = "ldap: {url: '%s', base: '%s'}\n".formatted(url, BASE);
    try (LDAPConnection ldap = connect()) {
      for (String uid : List.of("free", "listed", "found")) {
        ldap.add(account(uid));
      }
      ldap.add(
          "dn: " + group("barred"), "objectClass: groupOfNames", "member: " + person("listed"));
      DenyCases.assertOutcomes(
          folder,
          anonymous,
          Map.of("free", "allowed", "listed", "folder_denied", "demo_user", "account_disabled"));

      add(
          ldap,
          "cn=schema",
          "attributeTypes",
          "( 1.3.6.1.4.1.32473.1 NAME 'krbPrincipalExpiration' SYNTAX 1.3.6.1.4.1.1466.115.121.1.24 )");
      add(
          ldap,
          "cn=schema",
          "objectClasses",
          "( 1.3.6.1.4.1.32473.2 NAME 'krbPrincipalAux' AUXILIARY MAY krbPrincipalExpiration )");
      Entry ended = account("ended");
      ended.addAttribute("objectClass", "krbPrincipalAux");
      ended.addAttribute("krbPrincipalExpiration", "20200101000000Z");
      ldap.add(ended);
      assertThat(DenyCases.check(folder, anonymous).out())
          .contains("FAILED", "krbPrincipalExpiration of uid=ended", "is hidden");

      // This server leaves a dynamic group's search to its reader.
      add(ldap, group("barred"), "objectClass", "groupOfURLs");
      add(ldap, group("barred"), "memberURL", "ldap:///" + BASE + "??sub?(uid=found)");
      add(
          ldap,
          BASE,
          "aci",
          "(targetattr=\"krbPrincipalExpiration || memberURL\")(version 3.0; acl \"more\";"
              + " allow (read, search, compare)(userdn=\"ldap:///anyone\");)");
      DenyCases.assertOutcomes(
          folder,
          anonymous,
          Map.of("free", "allowed", "found", "folder_denied", "ended", "account_disabled"));
    }
  }

  private LDAPConnection connect() throws LDAPException {
    return new LDAPConnection("127.0.0.1", port, MANAGER, PASSWORD);
  }

  private static void add(LDAPConnection ldap, String dn, String attribute, String value)
      throws LDAPException {
    ldap.modify(dn, new Modification(ModificationType.ADD, attribute, value));
  }

  /** As {@code dsidm user create} makes one. */
  private static Entry account(String uid) {
    Entry entry = new Entry(person(uid));
    entry.addAttribute("objectClass", "nsPerson", "nsAccount", "nsOrgPerson", "posixAccount");
    List.of("uid", "cn", "displayName", "homeDirectory")
        .forEach(name -> entry.addAttribute(name, uid));
    List.of("uidNumber", "gidNumber").forEach(name -> entry.addAttribute(name, "1000"));
    return entry;
  }
}
