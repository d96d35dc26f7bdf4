package dev.sluice.ldap;

import static dev.sluice.testing.ldap.TestDirectory.group;
import static dev.sluice.testing.ldap.TestDirectory.person;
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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
