package dev.sluice.ldap;

import static dev.sluice.testing.ldap.TestDirectory.group;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.unboundid.ldap.listener.interceptor.InMemoryInterceptedSimpleBindRequest;
import com.unboundid.ldap.listener.interceptor.InMemoryOperationInterceptor;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.ldap.LdapFailure.Kind;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Policy;
import dev.sluice.testing.ldap.TestDirectory;
import dev.sluice.yaml.InvalidFile;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A directory, and the ways to ask it. */
@Timeout(60) // A call without a limit would otherwise hang the build
abstract class QueryFixture {
  @TempDir Path folder;
  TestDirectory server = new TestDirectory();

  @AfterEach
  void stop() {
    server.close();
  }

  TestDirectory use(TestDirectory other) {
    server.close();
    server = other;
    return other.addPeople("ann").addGroup("staff", "ann");
  }

  LdapQuery query(String ldap) throws InvalidFile {
    String text =
        "version: 1\napps: {}\ngroups: {Staff: {ldap: '" + group("staff") + "'}}\n" + ldap;
    Policy policy = PolicyReader.read(text, folder.resolve("sluice.yaml"));
    return new LdapQuery(NodeSettings.of(policy).ldap(), policy.rules());
  }

  LdapQuery queryAt(String url, String... more) throws InvalidFile {
    return query(TestDirectory.settings(folder, url, more));
  }

  LdapQuery.Reading read(String... more) throws Exception {
    return queryAt(server.url(), more).read(null, Clock.systemUTC());
  }

  static List<String> staff(LdapQuery.Reading reading) {
    Directory directory = reading.copy.directory();
    return directory.everyoneIn(directory.indexOf(group("staff"))).stream()
        .mapToObj(i -> directory.accounts().get(i).name())
        .toList();
  }

  static void assertFails(LdapQuery query, Kind kind, String... words) {
    LdapFailure failure =
        catchThrowableOfType(LdapFailure.class, () -> query.read(null, Clock.systemUTC()));
    assertThat(failure)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining(TestDirectory.PASSWORD);
    assertThat(failure.kind()).as(failure.getMessage()).isEqualTo(kind);
  }

  AtomicInteger countBinds() {
    AtomicInteger binds = new AtomicInteger();
    use(
        new TestDirectory(
            new InMemoryOperationInterceptor() {
              @Override
              public void processSimpleBindRequest(InMemoryInterceptedSimpleBindRequest bind) {
                binds.incrementAndGet();
              }
            }));
    return binds;
  }
}
