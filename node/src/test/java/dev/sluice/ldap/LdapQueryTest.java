package dev.sluice.ldap;

import static dev.sluice.testing.ldap.TestDirectory.BASE;
import static dev.sluice.testing.ldap.TestDirectory.group;
import static dev.sluice.testing.ldap.TestDirectory.person;
import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.listener.interceptor.InMemoryInterceptedSearchEntry;
import com.unboundid.ldap.listener.interceptor.InMemoryInterceptedSearchRequest;
import com.unboundid.ldap.listener.interceptor.InMemoryInterceptedSearchResult;
import com.unboundid.ldap.listener.interceptor.InMemoryOperationInterceptor;
import com.unboundid.ldap.sdk.Control;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.LDAPResult;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SearchResultReference;
import com.unboundid.ldap.sdk.SearchScope;
import dev.sluice.ldap.LdapFailure.Kind;
import dev.sluice.policy.Directory;
import dev.sluice.testing.ldap.TestDirectory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LdapQueryTest extends QueryFixture {
  private static String[] many(int count) {
    return IntStream.range(0, count).mapToObj(i -> "u" + i).toArray(String[]::new);
  }

  @Test
  void readsEachKindOfGroupThroughACycleAndNoGroupThatIsNotNested() throws Exception {
    server
        .addPeople("ann", "bob", "cy", "dee", "outsider")
        .set(person("dee"), "gidNumber", "700")
        .add(
            group("unique"),
            "objectClass: groupOfUniqueNames",
            "uniqueMember: " + person("bob") + "#'01'B",
            "uniqueMember: " + group("staff"))
        .add(
            group("posix"),
            "objectClass: posixGroup",
            "gidNumber: 700",
            "memberUid: CY",
            "memberUid: local")
        .addGroup("unrelated", "outsider")
        .addGroup("staff", "ann", group("unique"), group("posix"));

    LdapQuery.Reading reading = read();
    assertThat(staff(reading)).containsExactly("ann", "bob", "cy", "dee", "local");
    assertThat(reading.copy.directory().groups()).hasSize(3);
    assertThat(reading.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cn=Smith\\, Ann | CN=smith\\2C ann
          cn=a/b (x)*     | cn=A/B (X)*
          cn=Zo\u00eb     | cn=Zo\\C3\\AB
          cn=a+sn=b       | sn=b+cn=a
          """)
  void findsAMemberHoweverTheDnIsSpelt(String rdn, String otherwise) throws Exception {
    server.add(rdn + ",ou=people," + BASE, "objectClass: person", "uid: ann");
    server.addGroup("a/b", otherwise + ", OU=People, " + BASE).addGroup("staff", group("a/b"));

    assertThat(staff(read())).containsExactly("ann");
  }

  @Test
  void findsAMemberOutsideTheBaseAndWarnsOfOneThatIsGone() throws Exception {
    server.addPeople("ann").add("uid=svc," + BASE, "objectClass: account", "uid: svc");
    server.addGroup("staff", "uid=svc," + BASE, "gone");
    String settings =
        TestDirectory.settings(folder, server.url()).replace("base: '", "base: 'ou=people,");

    LdapQuery.Reading reading = query(settings).read(null, Clock.systemUTC());

    assertThat(staff(reading)).containsExactly("svc");
    assertThat(reading.warnings)
        .singleElement()
        .asString()
        .contains(person("gone"), "gone or hidden");
  }

  @ParameterizedTest
  @CsvSource({
    "userAccountControl, 512,",
    "userAccountControl, 514, is disabled",
    "userAccountControl, many, has a state that Sluice may not read",
    "accountExpires, 0,",
    "accountExpires, 9223372036854775807,",
    "accountExpires, 132223104000000000, expired at 2020-01-01T00:00:00Z",
    "shadowExpire, -1,",
    "shadowExpire, 18262, expired at 2020-01-01T00:00:00Z",
    "pwdEndTime, 20200101010000.5+0100, expired at 2020-01-01T00:00:00Z",
    "pwdEndTime, 2099010100+0100,",
    "pwdEndTime, 2019123123.5-0030, expired at 2020-01-01T00:00:00Z",
    "pwdEndTime, '201912312359,5Z', expired at 2019-12-31T23:59:30Z",
    "pwdEndTime, 20200101225960+23, expired at 2020-01-01T00:00:00Z",
    "pwdEndTime, 20200101, has a state that Sluice may not read",
    "pwdEndTime, 20200230000000Z, has a state that Sluice may not read",
    "pwdStartTime, 2020010100Z,",
    "pwdStartTime, 2099010100Z, is disabled",
    "krbPrincipalExpiration, 20200101000000Z, expired at 2020-01-01T00:00:00Z",
    "pwdAccountLockedTime, 0000010101.0+01, is disabled",
    "pwdAccountLockedTime, 000001010000Z, is disabled",
    "pwdAccountLockedTime, 20200101000000Z,",
    "nsAccountLock, TRUE, is disabled"
  })
  void tellsWhetherAnAccountMayBeUsed(String attribute, String value, String refusal)
      throws Exception {
    server.addPeople("ann").addGroup("staff").set(person("ann"), attribute, value);

    assertThat(read().copy.directory().accounts().get(0).refusalAt(Instant.now()))
        .isEqualTo(refusal);
  }

  @Test
  void refusesBothEntriesThatShareALogin() throws Exception {
    server
        .addPeople("ann")
        .addGroup("staff", "ann")
        .add("cn=other," + BASE, "objectClass: person", "uid: ANN");

    LdapQuery.Reading reading = read();
    assertThat(reading.copy.directory().accounts())
        .hasSize(2)
        .allMatch(a -> a.state() == Directory.State.AMBIGUOUS);
    assertThat(reading.warnings).singleElement().asString().contains("both are refused");
  }

  @Test
  void takesLoginsFromTheAttributesThatAreNamed() throws Exception {
    server.addPeople("ann").set(person("ann"), "mail", "ann@example.com").addGroup("staff", "ann");

    assertThat(staff(read("login-attributes: [mail]"))).containsExactly("ann@example.com");
  }

  @Test
  void refusesBothEntriesThatAMemberUidCouldMean() throws Exception {
    server
        .addPeople("ann")
        .set(person("ann"), "mail", "ann@example.com")
        .add("cn=other," + BASE, "objectClass: person", "uid: ann", "mail: other@example.com")
        .add(group("staff"), "objectClass: posixGroup", "memberUid: ann");

    assertThat(read("login-attributes: [mail]").copy.directory().accounts())
        .hasSize(2)
        .allMatch(account -> account.state() == Directory.State.AMBIGUOUS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ldap://elsewhere/dc=example,dc=com??sub?(uid=*) | is not of the form",
        "ldap:///dc=example,dc=com?member?sub?(cn=*)     | is not of the form",
        "ldap:///dc=example,dc=com??sub?(uid=%zz)        | is not of the form",
        "ldap:///ou=gone,dc=example,dc=com??sub?(uid=*)  | fails"
      })
  void aDynamicGroupThatCannotBeWorkedOutFailsTheRead(String url, String cause) throws Exception {
    server.addPeople("ann").addGroup("staff", "ann").set(group("staff"), "memberURL", url);

    assertFails(queryAt(server.url()), Kind.GROUP, "dynamic group", cause);
  }

  @Test
  void readsEveryPageThoughEachEndsWithAReferral() throws Exception {
    use(new TestDirectory(
            new InMemoryOperationInterceptor() {
              @Override
              public void processSearchRequest(InMemoryInterceptedSearchRequest search)
                  throws LDAPException {
                if (search.getRequest().getScope() == SearchScope.SUB) {
                  String[] elsewhere = {server.url() + "/dc=zones," + BASE};
                  search.sendSearchReference(new SearchResultReference(elsewhere, new Control[0]));
                }
              }
            }))
        .addPeople(many(1100));

    assertThat(read().copy.directory().accounts()).hasSize(1101);
  }

  @ParameterizedTest
  @CsvSource({"3, LIMIT", "4, LIMIT", "11, LIMIT", "51, CONNECTION", "0, PARTIAL"})
  void aSecondPageThatEndsBadlyFailsTheRead(int code, Kind kind) throws Exception {
    AtomicInteger pages = new AtomicInteger();
    use(new TestDirectory(
            new InMemoryOperationInterceptor() {
              @Override
              public void processSearchResult(InMemoryInterceptedSearchResult search) {
                if (search.getRequest().getScope() == SearchScope.SUB
                    && pages.incrementAndGet() == 2) {
                  search.setResult(new LDAPResult(search.getMessageID(), ResultCode.valueOf(code)));
                }
              }
            }))
        .addPeople(many(600));

    assertFails(queryAt(server.url()), kind, server.url());
  }

  @Test
  void aConnectionThatDropsInMidAnswerFailsTheRead() throws Exception {
    use(new TestDirectory(
            new InMemoryOperationInterceptor() {
              @Override
              public void processSearchEntry(InMemoryInterceptedSearchEntry entry) {
                if (entry.getSearchEntry().getDN().equals(person("u5"))) {
                  server.server.closeAllConnections(false);
                }
              }
            }))
        .addPeople(many(9));

    assertFails(queryAt(server.url()), Kind.CONNECTION, "the connection failed");
  }

  /** Hands out the members of a group two at a time, as Active Directory does 1,500. */
  private static InMemoryOperationInterceptor ranges(int stopsAt) {
    return new InMemoryOperationInterceptor() {
      @Override
      public void processSearchEntry(InMemoryInterceptedSearchEntry result) {
        if (!result.getSearchEntry().getDN().equals(group("staff"))) {
          return;
        }
        String asked = result.getRequest().getAttributeList().get(0);
        int from = asked.startsWith("member;") ? Integer.parseInt(asked.replaceAll("\\D", "")) : 0;
        var entry = result.getSearchEntry().duplicate();
        entry.removeAttribute("member");
        if (from < stopsAt) {
          entry.addAttribute(
              "member;range=" + from + "-" + (from == 4 ? "*" : from + 1),
              person("u" + from),
              person("u" + (from + 1)));
        }
        result.setSearchEntry(entry);
      }
    };
  }

  @Test
  void followsRangesToTheirEndOrFails() throws Exception {
    use(new TestDirectory(ranges(6))).addPeople(many(6));
    assertThat(staff(read())).containsExactly(many(6));

    use(new TestDirectory(ranges(4))).addPeople(many(6));
    assertFails(queryAt(server.url()), Kind.PARTIAL, "broke off the members", "after 4");
  }

  @Test
  void aMemberFromAnotherForestFailsTheReadUnlessSkipped() throws Exception {
    String foreign = "cn=S-1-5-21-1-2-3-1104," + BASE;
    server
        .addPeople("ann")
        .add(foreign, "objectClass: foreignSecurityPrincipal")
        .addGroup("staff", "ann", foreign);

    assertFails(queryAt(server.url()), Kind.PARTIAL, foreign, "foreign-members: skip");
    assertThat(staff(read("foreign-members: skip"))).containsExactly("ann");
  }

  @Test
  void namesTheCauseOfAWrongBaseOrGroup() throws Exception {
    assertFails(queryAt(server.url()), Kind.BASE, "found nobody");
    server.addPeople("ann");
    assertFails(queryAt(server.url()), Kind.GROUP, "there is no group " + group("staff"));
    server.add(group("staff"), "objectClass: organizationalUnit");
    assertFails(queryAt(server.url()), Kind.GROUP, "is not a group");
    server.set(group("staff"), "objectClass", "groupOfURLs");
    assertFails(queryAt(server.url()), Kind.GROUP, "dynamic group");
    String elsewhere =
        TestDirectory.settings(folder, server.url())
            .replace("base: 'dc=example", "base: 'dc=exmaple");
    assertFails(query(elsewhere), Kind.BASE, "dc=exmaple", "it holds " + BASE);
  }

  @Test
  void aWrongPasswordIsTriedOnceAndAnEmptyOneNever() throws Exception {
    AtomicInteger binds = countBinds();
    LdapQuery query =
        queryAt("[" + server.url() + ", " + server.url().replace("localhost", "127.0.0.1") + "]");

    Files.writeString(folder.resolve("ldap.password"), "\r\n");
    assertFails(query, Kind.BIND, "is empty");
    assertThat(binds).hasValue(0);
    Files.writeString(folder.resolve("ldap.password"), "wrong");
    assertFails(query, Kind.BIND, "the bind as " + TestDirectory.READER + " was refused");
    assertThat(binds).hasValue(1);
    Files.writeString(folder.resolve("ldap.password"), "\ufeff" + TestDirectory.PASSWORD + "\r\n");
    assertThat(staff(query.read(null, Clock.systemUTC()))).containsExactly("ann");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ldap", "ldaps"})
  void aSilentServerTimesOutAndTheNextIsAsked(String scheme) throws Exception {
    server.addPeople("ann").addGroup("staff", "ann");
    try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      String url = scheme + "://localhost:" + silent.getLocalPort();
      assertFails(queryAt(url, "timeout: 1s"), Kind.TIMEOUT, "within the timeout of 1s");
    }
    String stopped;
    try (TestDirectory other = new TestDirectory()) {
      stopped = other.url().replace("ldap:", scheme + ":");
    }
    assertThat(
            queryAt("[" + stopped + ", " + server.url() + "]").read(null, Clock.systemUTC()).server)
        .isEqualTo(server.url());
  }
}
