package dev.sluice.it.ldap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import java.nio.file.Path;
import java.util.Map;

/** Asks the packaged command about a policy that admits everyone but the group {@code barred}. */
final class DenyCases {
  private static final String RULES =
      """
      version: 1
      apps: {/app: {parameters: [report], roots: [/R]}}
      groups: {Barred: {ldap: 'cn=barred,ou=groups,dc=example,dc=com'}}
      default: {read: {grant: [PUBLIC], deny: [Barred]}}
      """;

  private DenyCases() {}

  static void assertOutcomes(Path folder, String ldap, Map<String, String> byUser) {
    StringBuilder cases = new StringBuilder();
    byUser.forEach(
        (user, outcome) ->
            cases.append("- {user: '%s', program: /R/x, expect: %s}\n".formatted(user, outcome)));
    Disk.write(folder.resolve("cases.yaml"), cases.toString());
    Disk.write(folder.resolve("sluice.yaml"), RULES + ldap);

    Command test = Command.sluice(folder, "test", "cases.yaml");

    assertThat(test.out())
        .as(test.err())
        .isEqualToIgnoringNewLines(byUser.size() + " passed, 0 failed");
  }

  static Command check(Path folder, String ldap) {
    Disk.write(folder.resolve("sluice.yaml"), RULES + ldap);
    return Command.sluice(folder, "ldap", "check");
  }
}
