package dev.sluice.decision;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The precedence of SAS metadata permissions. Joe is in GA and GB, and GA is in GAA. */
class FolderRulesTest {
  private static final String SITE =
      """
      apps: {/app: {parameters: [p], roots: [/], require-parents: %s}}
      groups: {GA: [user:joe], GB: [user:joe], GAA: [GA], Others: [user:eve]}
      unrestricted: [%s]
      templates:
        DenyGA: {read: {deny: [GA]}}
        DenyGB: {read: {deny: [GB]}}
        GrantGA: {read: {grant: [GA]}}
        GrantJoe: {read: {grant: [user:joe]}}
      default: {read: {deny: [PUBLIC], grant: [REGISTERED]}}
      folders: {/F: {%s}, /F/P: {%s}}
      """;

  @ParameterizedTest(name = "F: {0}; P: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                        | ''                                          | true
          read: {grant: [user:joe]} | read: {deny: [PUBLIC]}                      | false
          ''                        | read: {deny: [PUBLIC], grant: [GA]}         | true
          ''                        | read: {grant: [user:joe], deny: [GA]}       | true
          ''                        | read: {deny: [user:joe], grant: [GA]}       | false
          ''                        | read: {grant: [GA], deny: [GB]}             | false
          ''                        | read: {grant: [GA]}, templates: [DenyGB]    | true
          ''                        | read: {deny: [GB]}, templates: [GrantGA]    | false
          ''                        | templates: [GrantGA, DenyGA]                | false
          ''                        | read: {deny: [GA]}, templates: [GrantJoe]   | true
          ''                        | read: {grant: [GA], deny: [GAA]}            | true
          ''                        | read: {deny: [GA], grant: [GAA]}            | false
          ''                        | read: {grant: [GAA], deny: [REGISTERED]}    | true
          ''                        | read: {deny: [SASUSERS], grant: [PUBLIC]}   | false
          read: {grant: [GA]}       | read: {deny: [Others]}                      | true
          read: {deny: [user:joe]}  | read: {grant: [GA]}                         | true
          """)
  void joeIsGranted(String folder, String program, boolean granted) {
    assertThat(mayRun("joe", SITE.formatted(false, "", folder, program))).isEqualTo(granted);
  }

  @Test
  void aUserWhomThePolicyDoesNotKnowIsOnlyPublic() {
    assertThat(mayRun("stranger", SITE.formatted(false, "", "", ""))).isFalse();
  }

  @Test
  void anUnrestrictedUserPassesADeny() {
    assertThat(mayRun("joe", SITE.formatted(false, "user:joe", "", "read: {deny: [PUBLIC]}")))
        .isTrue();
  }

  @Test
  void requireParentsLetsAFolderOverruleItsProgram() {
    String site = SITE.formatted(true, "", "read: {deny: [user:joe]}", "read: {grant: [GA]}");
    assertThat(mayRun("joe", site)).isFalse();
  }

  private static boolean mayRun(String user, String policy) {
    return Policies.judge(policy)
        .decide(Identity.of(user), "/F/P", FoundIn.PARAMETER, Permission.READ)
        .permits();
  }
}
