package dev.sluice.ldap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.policy.Directory;
import dev.sluice.policy.Directory.Account;
import dev.sluice.policy.Directory.Group;
import dev.sluice.policy.Directory.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopyStoreTest {
  private static final Path FIXTURE = Path.of("../core/src/test/resources/fixtures/ldap-cache-v1");

  @TempDir private Path folder;

  private CopyStore fixture() throws IOException {
    for (String name : List.of("ldap.cache", "ldap.state")) {
      Files.copy(FIXTURE.resolve(name), folder.resolve(name));
    }
    return new CopyStore(folder);
  }

  private static Copy copy(int people, int members, int disabled) {
    List<Account> accounts =
        IntStream.range(0, people)
            .mapToObj(
                i ->
                    new Account(
                        List.of("u" + i), i < disabled ? State.DISABLED : State.ENABLED, null))
            .toList();
    List<Group> groups =
        List.of(
            new Group("cn=outer", IntStream.empty(), IntStream.of(1)),
            new Group("cn=inner", IntStream.range(0, members), IntStream.empty()));
    return CopyFormat.copyOf(new Directory(accounts, groups, Dn::key), "", Instant.EPOCH);
  }

  @Test
  void readsTheFixtureOfVersion1() throws IOException {
    Copy copy = fixture().current();
    Directory directory = copy.directory();

    assertThat(copy.readAt()).isEqualTo("2026-12-21T09:30:00Z");
    assertThat(directory.accounts())
        .map(a -> a.logins() + " " + a.state() + " " + a.expires())
        .containsExactly(
            "[ann, CORP\\ann, ann@corp.example] ENABLED null",
            "[bob] DISABLED null",
            "[odd\t%09\nname] AMBIGUOUS null",
            "[zo\u00eb] ENABLED 2027-01-09T00:00:00Z");
    assertThat(directory.everyoneIn(directory.indexOf("CN=Staff,DC=example,DC=com")))
        .hasToString("{0, 1, 3}");
    assertThat(CopyFormat.copyOf(directory, copy.scope, Instant.EPOCH).hash())
        .isEqualTo(copy.hash());
  }

  @ParameterizedTest
  @CsvSource({
    "DISABLED, ENABLED, damaged",
    "(?s)group.*, '', damaged",
    "(?s).*, '', damaged",
    "ldap 1, ldap 2, newer Sluice"
  })
  void refusesACopyThatIsNotAsItWasWritten(String from, String to, String why) throws IOException {
    CopyStore store = fixture();
    Path cache = folder.resolve("ldap.cache");
    Files.writeString(cache, Files.readString(cache).replaceFirst(from, to));

    assertThatThrownBy(store::current).hasMessageContainingAll(cache.toString(), why);
  }

  @Test
  void aConfirmationOfAnotherCopyMakesThisOneNoYounger() throws IOException {
    CopyStore store = fixture();
    store.save(copy(1, 1, 0));

    assertThat(store.current().readAt()).isEqualTo(Instant.EPOCH);
  }

  @ParameterizedTest
  @CsvSource({
    // people, members and disabled accounts, before and after
    "200, 1, 0,    200, 0, 0,",
    "200, 5, 0,    200, 0, 0,",
    "200, 6, 0,    200, 0, 0,   cn=outer would lose 6 of 6 members",
    "200, 100, 0,  200, 75, 0,",
    "200, 100, 0,  200, 70, 0,  cn=outer would lose 30 of 100 members",
    "200, 1, 0,    100, 1, 0,   the directory would lose 100 of 200 people",
    "200, 100, 0,  200, 100, 200,",
    "200, 1, 20,   200, 1, 0,   the directory would lose 20 of 20 accounts marked as disabled"
  })
  void tellsASharpLossFromAnOrdinaryOne(
      int people,
      int members,
      int disabled,
      int peopleNow,
      int membersNow,
      int disabledNow,
      String loss) {
    Changes changes =
        new Changes(
            copy(people, members, disabled),
            copy(peopleNow, membersNow, disabledNow),
            List.of("cn=outer"));

    assertThat(changes.sharpLoss()).isEqualTo(loss);
  }
}
