package dev.sluice.it.ldap;

import static dev.sluice.testing.ldap.TestDirectory.person;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.ldap.Slapd;
import dev.sluice.testing.ldap.TestDirectory;
import dev.sluice.testing.server.Built;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** OpenLDAP with dynlist, ppolicy, a referral, and pages of three entries at most. */
@Wide
class OpenLdapOverlaysIT {
  private static final String GROUPS =
      """
      dn: cn=barred,ou=groups,dc=example,dc=com
      objectClass: groupOfNames
      member: cn=interns,ou=groups,dc=example,dc=com
      member: cn=temps,ou=groups,dc=example,dc=com
      member: cn=vacant,ou=groups,dc=example,dc=com
      member: cn=posix,ou=groups,dc=example,dc=com

      dn: cn=interns,ou=groups,dc=example,dc=com
      objectClass: groupOfURLs
      memberURL: ldap:///ou=people,dc=example,dc=com??one?(title=summer%20intern)

      dn: cn=temps,ou=groups,dc=example,dc=com
      objectClass: groupOfNames
      objectClass: labeledURIObject
      member: uid=listed,ou=people,dc=example,dc=com
      labeledURI: ldap:///ou=people,dc=example,dc=com??one?(title=temp)

      dn: cn=vacant,ou=groups,dc=example,dc=com
      objectClass: groupOfURLs
      memberURL: ldap:///ou=people,dc=example,dc=com??one?(roomNumber=13)

      dn: cn=posix,ou=groups,dc=example,dc=com
      objectClass: posixGroup
      gidNumber: 700
      memberUid: unix

      dn: ou=branch,dc=example,dc=com
      objectClass: referral
      objectClass: extensibleObject
      ref: ldap://branch.invalid/ou=branch,dc=example,dc=com

      dn: cn=curious,dc=example,dc=com
      objectClass: applicationProcess
      objectClass: simpleSecurityObject
      userPassword: %s
      """
          .replace("%s", TestDirectory.PASSWORD);

  @Test
  void aDenyHoldsForEachKindOfMemberAndTimesAreReadByTheirMeaning() {
    StringBuilder ldif = new StringBuilder();
    Map.of(
            "free", "title: clerk",
            "intern", "title: summer intern",
            "temp", "title: temp",
            "listed", "title: clerk",
            "unix", "title: clerk",
            "locked", "pwdAccountLockedTime: 00000101000000Z",
            "valid", "pwdEndTime: 2099010100+0100",
            "ended", "pwdEndTime: 202001010000,5-01")
        .forEach(
            (uid, more) ->
                ldif.append(
                    "dn: %s\nobjectClass: inetOrgPerson\ncn: x\nsn: x\nmail: %s@x\n%s\n\n"
                        .formatted(person(uid), uid, more)));
    Path folder = Built.scratch("slapd-overlays");
    try (Slapd slapd =
        new Slapd(
            Tools.find("OpenLDAP", "slapd", "/usr/sbin/slapd"),
            folder,
            ldif + GROUPS,
            "limits dn.exact=cn=curious,dc=example,dc=com size.pr=3 size.prtotal=unlimited",
            "access to attrs=roomNumber by dn.exact=" + TestDirectory.READER + " none by * read",
            "access to * by * read",
            "overlay ppolicy",
            "overlay dynlist",
            "dynlist-attrset groupOfURLs memberURL member",
            "dynlist-attrset labeledURIObject labeledURI member")) {
      String ldap = TestDirectory.settings(folder, slapd.url(), "login-attributes: [mail]");

      DenyCases.assertOutcomes(
          folder,
          ldap.replace("cn=reader", "cn=curious"),
          Map.of(
              "free@x", "allowed",
              "intern@x", "folder_denied",
              "temp@x", "folder_denied",
              "listed@x", "folder_denied",
              "unix@x", "folder_denied",
              "locked@x", "account_disabled",
              "valid@x", "allowed",
              "ended@x", "account_disabled"));
      assertThat(DenyCases.check(folder, ldap).out())
          .contains("FAILED", "may not search by (roomNumber=13)");
    }
  }
}
