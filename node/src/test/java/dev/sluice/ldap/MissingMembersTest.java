package dev.sluice.ldap;

import static dev.sluice.testing.ldap.TestDirectory.BASE;
import static dev.sluice.testing.ldap.TestDirectory.group;
import static dev.sluice.testing.ldap.TestDirectory.person;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Policy;
import dev.sluice.testing.ldap.TestDirectory;
import dev.sluice.yaml.InvalidFile;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissingMembersTest {
  @TempDir private Path folder;
  private final TestDirectory server = new TestDirectory();

  @AfterEach
  void stop() {
    server.close();
  }

  private LdapQuery query() throws InvalidFile {
    String text = "version: 1\napps: {}\ngroups: {Staff: {ldap: '" + group("staff") + "'}}\n";
    Policy policy =
        PolicyReader.read(
            text + TestDirectory.settings(folder, server.url()), folder.resolve("sluice.yaml"));
    return new LdapQuery(NodeSettings.of(policy).ldap(), policy.rules());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      uid=left,ou=people,dc=example,dc=com  |
      uid=left,ou=closed,dc=example,dc=com  |
      cn=Left,ou=people,dc=example,dc=com   |
      cn=nobody                             |
      uid=ann,ou=earlier,dc=example,dc=com  | may be a person who has been moved
      cn=inner,ou=secret,dc=example,dc=com  | may be a group
      """)
  void aMissingMemberIsLeftOutAndDoubtedUnlessItLooksDeleted(String dn, String doubt)
      throws Exception {
    server.addPeople("ann").add("cn=Bob,ou=people," + BASE, "objectClass: person", "uid: bob");
    server.addGroup("staff", "cn=Bob,ou=people," + BASE, dn);

    LdapQuery.Reading reading = query().read(null, Clock.systemUTC());

    assertThat(
            reading.copy.directory().everyoneIn(0).stream()
                .mapToObj(reading.copy.directory().accounts()::get)
                .map(Directory.Account::name))
        .containsExactly("bob");
    assertThat(reading.doubts()).hasSize(doubt == null ? 0 : 1).allMatch(d -> d.endsWith(doubt));
  }

  @Test
  void aMissingMemberThatIsNamedLikeAGroupFailsEvenAFirstRead() throws Exception {
    server.addPeople("ann").addGroup("staff", "ann", group("inner"));

    assertThatThrownBy(() -> query().read(null, Clock.systemUTC()))
        .hasMessageContainingAll("lists " + group("inner"), "escape a deny");
  }

  @Test
  void theLastCopyStaysWhileANestedGroupIsListedButGone() throws Exception {
    String inner = "cn=inner," + BASE;
    server
        .addPeople("ann", "cy")
        .add(inner, "objectClass: groupOfNames", "member: " + person("cy"));
    server.addGroup("staff", "ann", inner);
    LdapQuery query = query();
    Refresher refresher = new Refresher(new CopyStore(folder), event -> {}, Clock.systemUTC());
    refresher.refresh(query, true, () -> {});
    Copy whole = refresher.copy();

    server.server.modifyDN(inner, "cn=renamed", true);

    assertThatThrownBy(() -> refresher.refresh(query, true, () -> {}))
        .hasMessageContaining("lists " + inner);
    assertThat(refresher.copy()).isSameAs(whole);

    server.setMembers("staff", "ann", "cn=other,ou=secret," + BASE);

    assertThat(refresher.refresh(query, true, () -> {})).isNull();
    assertThat(refresher.copy().directory().groups()).hasSize(1);
    assertThat(new LdapHealth(query, refresher.copy(), refresher, Instant.now()).isHealthy())
        .isFalse();
  }
}
