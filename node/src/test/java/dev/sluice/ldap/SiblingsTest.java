package dev.sluice.ldap;

import static dev.sluice.testing.ldap.TestDirectory.group;
import static dev.sluice.testing.ldap.TestDirectory.person;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.listener.interceptor.InMemoryInterceptedSearchRequest;
import com.unboundid.ldap.listener.interceptor.InMemoryOperationInterceptor;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.RDN;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SearchScope;
import dev.sluice.testing.ldap.TestDirectory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiblingsTest extends QueryFixture {
  private static final List<String> ODD = List.of("a*", "(b)", "c\\d", "e, f", "g\u00e9", "{0}");

  private final List<SearchScope> searchesOfGroups = new CopyOnWriteArrayList<>();
  private final List<String> everyone = new ArrayList<>();

  @Test
  void nestedGroupsAreReadTogetherAndNoOthersAre() throws Exception {
    nestGroups(ResultCode.SUCCESS);
    server.addPeople("other").addGroup("another", "other");

    LdapQuery.Reading reading = read();

    assertThat(staff(reading)).containsExactlyInAnyOrderElementsOf(everyone);
    assertThat(reading.copy.directory().indexOf(group("another"))).isNegative();
    assertThat(searchesOfGroups)
        .containsExactly(SearchScope.BASE, SearchScope.ONE, SearchScope.ONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 11, 50, 53})
  void aServerThatRefusesThatIsAskedOnceAndThenForEach(int result) throws Exception {
    nestGroups(ResultCode.valueOf(result));

    assertThat(staff(read())).containsExactlyInAnyOrderElementsOf(everyone);
    assertThat(searchesOfGroups).containsOnlyOnce(SearchScope.ONE);
  }

  @Test
  void oneThatIsMissingAmongThemFailsTheRead() throws Exception {
    nestGroups(ResultCode.SUCCESS);
    server.delete(group("team7"));

    assertFails(queryAt(server.url()), LdapFailure.Kind.GROUP, group("team7"), "escape a deny");
  }

  @ParameterizedTest(name = "{0} ms for a look-up and {1} ms for a search")
  @CsvSource({"1, 5, 10", "100, 900, 10", "1, 600, 2"})
  void searchesEndOnceTheyCostMoreThanTheySave(long lookUp, long search, int searches)
      throws Exception {
    AtomicLong nanos = new AtomicLong();
    use(
        new TestDirectory(
            new InMemoryOperationInterceptor() {
              @Override
              public void processSearchRequest(InMemoryInterceptedSearchRequest request) {
                SearchScope scope = request.getRequest().getScope();
                nanos.addAndGet(
                    MILLISECONDS.toNanos(scope.equals(SearchScope.ONE) ? search : lookUp));
              }
            }));
    List<String> teams = IntStream.range(0, 500).mapToObj(i -> "team" + i).toList();
    teams.forEach(team -> server.addGroup(team, "ann"));
    LdapSettings settings = queryAt(server.url()).settings();

    try (Connection connection = Connection.open(settings, settings.urls.get(0))) {
      Siblings siblings = new Siblings(connection, new String[] {"member"}, nanos::get);

      assertThat(siblings.read(teams.stream().map(TestDirectory::group).toList()))
          .hasSize(50 * searches);
    }
  }

  private void nestGroups(ResultCode ofSearchingChildren) {
    use(
        new TestDirectory(
            new InMemoryOperationInterceptor() {
              @Override
              public void processSearchRequest(InMemoryInterceptedSearchRequest search)
                  throws LDAPException {
                SearchScope scope = search.getRequest().getScope();
                if (search.getRequest().getBaseDN().contains("ou=groups")) {
                  searchesOfGroups.add(scope);
                }
                if (scope.equals(SearchScope.ONE)
                    && !ofSearchingChildren.equals(ResultCode.SUCCESS)) {
                  throw new LDAPException(ofSearchingChildren);
                }
              }
            }));
    List<String> names = new ArrayList<>(ODD);
    IntStream.range(0, 60).forEach(i -> names.add("team" + i));
    List<String> teams = new ArrayList<>();
    for (String name : names) {
      String uid = "user" + teams.size();
      String dn = new RDN("cn", name) + ",ou=groups," + TestDirectory.BASE;
      server.addPeople(uid).add(dn, "objectClass: groupOfNames", "member: " + person(uid));
      everyone.add(uid);
      teams.add(dn);
    }
    server.setMembers("staff", teams.toArray(String[]::new));
  }
}
