package dev.sluice.it.operate;

import static dev.sluice.testing.ldap.TestDirectory.group;
import static dev.sluice.testing.ldap.TestDirectory.person;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.apps.BirtViewer;
import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.ldap.Slapd;
import dev.sluice.testing.ldap.TestDirectory;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Follows docs/birt.md, its login included, with the BIRT viewer and a real OpenLDAP. */
@Wide
class BirtTutorialIT {
  @Test
  void eachCommandPrintsWhatThePageShows() {
    Path program = Tools.find("OpenLDAP", "slapd", "/usr/sbin/slapd");
    Path folder = Built.scratch("birt-tutorial-slapd");
    String entries =
        people("ann", "bob", "ada") + members("planners", "ann", "bob") + members("payroll", "ada");
    // In a file, since it is not ASCII and a command line may have to be.
    Path password = Disk.write(folder.resolve("password"), TestDirectory.PASSWORD + "\n");
    try (Slapd slapd = new Slapd(program, folder, entries);
        Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "birt-tutorial")) {
      Tutorial tutorial =
          new Tutorial("birt.md", tomcat)
              .replace("ldaps://ldap.example.com", slapd.url())
              .replace("-o tomcat", "-o " + System.getProperty("user.name"))
              .replace("echo 'the password'", "cat '" + password + "'");
      List<String> login = tutorial.xmlBlocks();
      tomcat.deploy("/birt", BirtViewer.app(login.get(0)));
      tomcat.edit(
          "conf/server.xml",
          xml -> xml.replaceFirst("<Realm [^>]*UserDatabaseRealm[^>]*/>", login.get(1)));
      assertThat(tomcat.base.resolve("conf/server.xml")).content().contains("JNDIRealm");

      tutorial.follow();

      assertThat(BirtViewer.runs(tomcat)).containsExactly("budget");
      tomcat.send(Call.get("/birt/preview?__report=Finance/payroll/salaries.rptdesign").as("ada"));
      assertThat(BirtViewer.runs(tomcat)).containsExactly("budget", "salaries");
    }
  }

  private static String people(String... uids) {
    String entry =
        "dn: %s\nobjectClass: inetOrgPerson\nuid: %2$s\ncn: %2$s\nsn: %2$s\nuserPassword: %2$s\n\n";
    return Stream.of(uids)
        .map(uid -> entry.formatted(person(uid), uid))
        .collect(Collectors.joining());
  }

  private static String members(String cn, String... uids) {
    return Stream.of(uids)
        .map(uid -> "member: " + person(uid) + "\n")
        .collect(
            Collectors.joining("", "dn: " + group(cn) + "\nobjectClass: groupOfNames\n", "\n"));
  }
}
