package dev.sluice.decision;

import static dev.sluice.testing.ldap.TestDirectory.group;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.name.Fold;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Directory.Account;
import dev.sluice.policy.Directory.Group;
import dev.sluice.policy.Directory.State;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Rules;
import dev.sluice.policy.TestPolicies;
import dev.sluice.yaml.InvalidFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectoryRulesTest {
  private static final Instant END = Instant.parse("2027-01-09T00:00:00Z");
  private static final String HEAD =
      """
      apps: {/app: {parameters: [p], roots: [/R], guest: guest}}
      """;
  private static final Directory DIRECTORY =
      new Directory(
          List.of(
              new Account(List.of("ann", "CORP\\ann", "ann@corp.example"), State.ENABLED, null),
              new Account(List.of("bob", "CORP\\bob"), State.DISABLED, null),
              new Account(List.of("cy"), State.ENABLED, END),
              new Account(List.of("Guest"), State.DISABLED, null),
              new Account(List.of("dee"), State.ENABLED, null)),
          List.of(
              new Group("cn=all", IntStream.of(2), IntStream.of(1)),
              new Group("cn=team", IntStream.of(0, 1), IntStream.empty()),
              new Group("cn=unnamed", IntStream.of(4), IntStream.empty())),
          Fold::of);

  private static Rules rules(String text) throws InvalidFile {
    return TestPolicies.read(HEAD + text).rules().at(END.minusNanos(1));
  }

  private static String outcome(Rules rules, String user) {
    return outcome(new Rulebook(rules), user, "/R/x");
  }

  private static String outcome(Rulebook rulebook, String user, String name) {
    return Policies.outcome(
        rulebook.judge("/app").decide(Identity.of(user), name, FoundIn.PATH, Permission.READ));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          by nesting                 | grant: [All]                       | ann              | allowed
          by another login           | grant: [All]                       | corp\\ANN        | allowed
          no domain is stripped      | grant: [All]                       | OTHER\\ann       | folder_denied
          the nearer group wins      | grant: [Team], deny: [All]         | ann              | allowed
          the nearer deny wins       | grant: [All], deny: [Team]         | ann              | folder_denied
          a deny binds every login   | grant: [PUBLIC], deny: [user:ann]  | ann@corp.example | folder_denied
          an added member            | grant: [Team]                      | eve              | allowed
          who is not nested with it  | grant: [All]                       | eve              | folder_denied
          members are registered     | grant: [REGISTERED]                | ann              | allowed
          others are not             | grant: [REGISTERED]                | dee              | folder_denied
          disabled and unrestricted  | grant: [PUBLIC]                    | CORP\\bob        | account_disabled
          disabled and in no group   | grant: [PUBLIC]                    | guest            | account_disabled
          the guest has no account   | grant: [PUBLIC]                    |                  | allowed
          """)
  void judgesTheDirectorysPeople(String why, String rule, String user, String expected)
      throws InvalidFile {
    Rules rules =
        rules(
            """
            groups: {All: {ldap: CN=All}, Team: {ldap: cn=team, members: [user:eve]}}
            unrestricted: [user:bob]
            default: {read: {%s}}
            """
                .formatted(rule));

    assertThat(outcome(rules.with(DIRECTORY), user)).isEqualTo(expected);
  }

  @Test
  void loginsThatThePolicyAndTheDirectoryListAreOnePerson() throws InvalidFile {
    Rules rules =
        rules(
            """
            users: {Ann Smith: {logins: [ann]}, 'CORP\\ann': {logins: [asmith]}, Bob: {logins: [robert]}}
            groups: {Team: {ldap: cn=team}}
            default: {read: {grant: [Team]}}
            """);
    Rulebook rulebook = new Rulebook(rules.with(DIRECTORY));

    assertThat(rulebook.personOf("asmith")).isEqualTo("Ann Smith");
    assertThat(rulebook.users()).containsExactly("Ann Smith", "Bob");
    assertThat(outcome(rulebook, "asmith", "/R/x")).isEqualTo("allowed");
    assertThat(outcome(rulebook, "robert", "/R/x")).isEqualTo("account_disabled");
  }

  @Test
  void withoutACopyOfEveryGroupNobodyEscapesADeny() throws InvalidFile {
    Rules rules =
        rules(
            "groups: {Gone: {ldap: cn=gone}}\ndefault: {read: {grant: [PUBLIC], deny: [Gone]}}\n");

    for (Rules lacking : List.of(rules, rules.with(DIRECTORY))) {
      assertThat(outcome(lacking, "ann")).isEqualTo("directory_unavailable");
      assertThat(outcome(lacking, null)).isEqualTo("directory_unavailable");
      assertThat(outcome(new Rulebook(lacking), "ann", "/Other")).isEqualTo("outside_roots");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "eve, folder_denied",
    "ann, folder_denied",
    "root, folder_denied",
    "cy, account_disabled"
  })
  void accessEndsAtItsMoment(String user, String afterwards) throws InvalidFile {
    Rules rules =
        rules(
                """
                groups:
                  Team: {ldap: cn=team}
                  Planners: [{user: eve, until: 2027-01-08}, {group: Team, until: 2027-01-08}, user:cy]
                unrestricted: [{user: root, until: 2027-01-08}]
                default: {read: {grant: [Planners]}}
                """)
            .with(DIRECTORY);

    assertThat(outcome(rules, user)).isEqualTo("allowed");
    assertThat(outcome(rules.at(END), user)).isEqualTo(afterwards);
  }

  @Test
  void theRouteNamesNestedGroupsAndTheIdentitiesDoNot() throws InvalidFile {
    Rulebook rulebook =
        new Rulebook(rules("groups: {All: {ldap: cn=all}, Top: [All]}\n").with(DIRECTORY));

    assertThat(rulebook.routesOf(Identity.of("ann")))
        .containsExactly(List.of("cn=team", "All"), List.of("cn=team", "All", "Top"));
    assertThat(rulebook.identitiesOf(Identity.of("ann")))
        .hasToString("[[user:ann], [All], [Top], [REGISTERED], [PUBLIC]]");
  }

  @Test
  void anyDirectoryRanksPeopleAsTheSameGroupsWouldInThePolicy() throws InvalidFile {
    Random random = new Random(14);
    List<Account> accounts =
        IntStream.range(0, 6)
            .mapToObj(i -> new Account(List.of("u" + i), State.ENABLED, null))
            .toList();
    for (int round = 0; round < 100; round++) {
      List<Group> groups = new ArrayList<>();
      StringBuilder named = new StringBuilder("groups:\n");
      StringBuilder listed = new StringBuilder("groups:\n");
      for (int g = 0; g < 7; g++) {
        Group group =
            new Group(
                "cn=g" + g,
                random.ints(random.nextInt(3), 0, 6),
                random.ints(random.nextInt(3), 0, 7));
        groups.add(group);
        named.append("  g%d: {ldap: cn=g%d}\n".formatted(g, g));
        Stream<String> members =
            Stream.concat(
                group.accounts().mapToObj(i -> "user:u" + i),
                group.groups().mapToObj(i -> "g" + i));
        listed.append("  g%d: %s\n".formatted(g, members.toList()));
      }
      Rulebook copied =
          new Rulebook(rules(named.toString()).with(new Directory(accounts, groups, Fold::of)));
      Rulebook written = new Rulebook(rules(listed.toString()));

      for (Account account : accounts) {
        Identity who = Identity.of(account.name());
        assertThat(sorted(copied.identitiesOf(who)))
            .as(listed.toString())
            .isEqualTo(sorted(written.identitiesOf(who)));
      }
    }
  }

  private static List<List<String>> sorted(List<List<String>> ranks) {
    return ranks.stream().map(rank -> rank.stream().sorted().toList()).toList();
  }
}
