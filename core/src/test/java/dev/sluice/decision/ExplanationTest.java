package dev.sluice.decision;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import dev.sluice.policy.TestPolicies;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands ask of a rulebook, besides a verdict. */
class ExplanationTest {
  private static final Rulebook RULES =
      new Rulebook(
          TestPolicies.read(
                  """
      apps:
        /: {path: /, roots: [/R], require-parents: true, read: {grant: [REGISTERED]}}
      users: {Ann: {logins: [ann@corp]}}
      roles: [auditor, clerk]
      groups: {Team: [user:ann, auditor], All: [Team], Others: [user:bob]}
      default: {read: {grant: [PUBLIC]}}
      folders:
        /R/a: {read: {deny: [All, Others], grant: [Team]}}
        /R/b/c: {}
      """)
              .rules());

  @Test
  void eachPlaceThatWasConsultedIsListedOnceWithItsWinner() {
    Explanation explanation =
        RULES.judge("").explain(Identity.of("ann@corp"), "/R/a/p", FoundIn.PATH, Permission.READ);

    assertThat(explanation.steps())
        .extracting(
            step ->
                step.place()
                    + " "
                    + step.permission().label()
                    + " "
                    + step.applying().size()
                    + " "
                    + step.winner())
        .containsExactly(
            "app / read 1 app /: read grant REGISTERED",
            "/R/a read 2 /R/a: read grant Team",
            "/R read 0 null",
            "/ read 0 null",
            "default read 1 default: read grant PUBLIC");
    assertThat(explanation.identities())
        .hasToString("[[user:Ann], [Team], [All], [REGISTERED], [PUBLIC]]");
    assertThat(explanation.verdict()).hasToString("allowed (/R/a: read grant Team)");
    AccessEntry entry = explanation.verdict().entry();
    assertThat(List.of(entry.place().name(), entry.permission(), entry.principal().name()))
        .containsExactly("/R/a", Permission.READ, "Team");
  }

  @Test
  void peopleAreKnownByAnyOfTheirLogins() {
    assertThat(RULES.users()).containsExactly("Ann", "bob");
    assertThat(List.of(RULES.knows("ANN@corp"), RULES.knows("eve"))).containsExactly(true, false);
    assertThat(List.of(RULES.personOf("ann@corp"), RULES.personOf("eve")))
        .containsExactly("Ann", "eve");
    assertThat(RULES.judges()).containsExactly(RULES.judge("/"));
    assertThat(RULES.rules().apps()).hasSize(1);
  }

  @Test
  void aRoleLeadsToTheGroupsThatHoldIt() {
    Identity eve = Identity.of("eve", List.of("Auditor"));

    assertThat(RULES.routesOf(eve))
        .hasToString("[[auditor], [auditor, Team], [auditor, Team, All]]");
    assertThat(RULES.identitiesOf(eve))
        .hasToString("[[user:eve], [auditor], [Team], [All], [REGISTERED], [PUBLIC]]");
    assertThat(RULES.routesOf(Identity.ANONYMOUS)).isEmpty();
    assertThat(RULES.identitiesOf(Identity.of(""))).isEmpty();
    assertThat(RULES.judge("/").decide(Identity.of("eve"), "/R/x", FoundIn.PATH, Permission.READ))
        .hasToString("folder_denied (no entry in the app's own read applies)");
  }

  @Test
  void anOnlyIsShownToThoseWhomItAdmitsAndToThoseWhomItShutsOut() {
    Judge judge =
        Policies.judge(
            """
    apps: {/app: {parameters: [p], roots: [/R]}}
    templates: {Shut: {read: {only: []}}}
    default: {read: {grant: [PUBLIC]}}
    folders: {/R/a: {read: {only: [user:ann, user:cy]}}, /R/b: {templates: [Shut]}}
    """);

    assertThat(applying(judge, "ann", "/R/a"))
        .containsExactly("/R/a: read only [user:ann, user:cy], as user:ann");
    assertThat(applying(judge, "bob", "/R/a"))
        .containsExactly("/R/a: read only [user:ann, user:cy]");
    assertThat(applying(judge, "ann", "/R/b"))
        .containsExactly("/R/b: read only [] (template Shut)");
  }

  private static List<String> applying(Judge judge, String user, String name) {
    return judge
        .explain(Identity.of(user), name, FoundIn.PARAMETER, Permission.READ)
        .steps()
        .stream()
        .flatMap(step -> step.applying().stream())
        .map(AccessEntry::toString)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1 | [user:u1]", "8 | user:u8], as user:u1", "9 | user:u8, ...], as user:u1"})
  void anOnlyNamesAtMostEight(int listed, String end) {
    String users =
        IntStream.rangeClosed(1, listed)
            .mapToObj(i -> "user:u" + i)
            .collect(Collectors.joining(", "));
    Judge judge =
        Policies.judge(
            "apps: {/app: {parameters: [p], roots: [/R]}}\nfolders: {/R: {read: {only: ["
                + users
                + "]}}}");

    assertThat(applying(judge, "u1", "/R/a")).singleElement().asString().endsWith(end);
  }
}
