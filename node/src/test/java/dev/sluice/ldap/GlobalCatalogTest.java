package dev.sluice.ldap;

import static dev.sluice.testing.ldap.TestDirectory.BASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.unboundid.ldap.sdk.Attribute;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Directory.Account;
import dev.sluice.policy.Directory.State;
import dev.sluice.policy.Policy;
import dev.sluice.testing.ldap.TestDirectory;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A forest of two domains, as its global catalog shows it. Samba cannot make one. */
class GlobalCatalogTest {
  private static final String CHILD = "dc=child," + BASE;
  private static final String STAFF = "cn=staff," + CHILD;
  private static final String NEVER = "accountExpires: 0";

  private final TestDirectory server =
      new TestDirectory(
              config ->
                  config.setCustomRootDSEAttributes(
                      List.of(
                          new Attribute("configurationNamingContext", "cn=configuration," + BASE),
                          new Attribute("defaultNamingContext", BASE))))
          .add(CHILD, "objectClass: domain")
          .add(STAFF, "objectClass: group", "groupType: -2147483640");

  @TempDir private Path folder;

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void anAccountWhoseEndIsUnknownIsRefusedAndACatalogThatKnowsNoneFails() throws Exception {
    addUser("ann", CHILD, "cn: ann");
    assertThatThrownBy(this::states).hasMessageContainingAll("accountExpires", "global catalog");

    addUser("bob", BASE, NEVER);
    assertThat(states())
        .isEqualTo(Map.of("ann@" + CHILD, State.UNREADABLE, "bob@" + BASE, State.ENABLED));
  }

  @Test
  void namesakesInTwoDomainsStayTwoPeopleAndAreBothRefused() throws Exception {
    addUser("ann", BASE, NEVER);
    addUser("ann", CHILD, NEVER);
    server.set(STAFF, "member", "cn=ann," + CHILD);

    assertThat(states())
        .isEqualTo(Map.of("ann@" + BASE, State.AMBIGUOUS, "ann@" + CHILD, State.AMBIGUOUS));
  }

  @Test
  void anotherDomainsGlobalGroupIsNotTakenToBeEmpty() throws Exception {
    addUser("ann", CHILD, NEVER);
    server.set(STAFF, "groupType", "-2147483646");

    assertThatThrownBy(this::states).hasMessageContainingAll(STAFF, "is not universal");
    assertThat(states("foreign-members: skip")).hasSize(1);
  }

  private void addUser(String name, String domain, String more) {
    server.add(
        "cn=" + name + "," + domain,
        "objectClass: user",
        "sAMAccountName: " + name,
        "userPrincipalName: " + name + "@" + domain,
        "userAccountControl: 512",
        more);
  }

  private Map<String, State> states(String... settings) throws Exception {
    String text =
        "version: 1\napps: {}\ngroups: {Staff: {ldap: '%s'}}\n".formatted(STAFF)
            + TestDirectory.settings(folder, server.url(), settings);
    Policy policy = PolicyReader.read(text, folder.resolve("sluice.yaml"));
    LdapQuery query = new LdapQuery(NodeSettings.of(policy).ldap(), policy.rules());
    return query.read(null, Clock.systemUTC()).copy.directory().accounts().stream()
        .collect(Collectors.toMap(account -> account.logins().get(1), Account::state));
  }
}
