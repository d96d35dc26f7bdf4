package dev.sluice.decision;

import static dev.sluice.policy.Permission.READ;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JudgeTest {
  private static final String SITE =
      """
      apps: {/app: {parameters: [p], roots: [/Products/Forecasting], %s}}
      users: {ann: {logins: ['CORP\\ann']}, sam: {}}
      roles: [auditor]
      groups: {Planners: [user:ann], Readers: [Planners, auditor], Admins: [user:ada]}
      unrestricted: [user:root]
      default: {write: {grant: [Admins]}}
      folders:
        /Products/Forecasting: {read: {grant: [Readers, Admins, user:sam]}}
        /Products/Forecasting/kiosks: {read: {deny: [PUBLIC], grant: [Planners]}}
        /Products/Forecasting/café: {read: {deny: [PUBLIC]}}
        /Products/Forecasting/lib/core/frozen: {write: {deny: [PUBLIC]}}
      """;

  @ParameterizedTest(name = "{0} {1} {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                | ann       | /Products/Forecasting/kiosks/p       | allowed
          ''                | corp\\ANN | /Products/Forecasting/kiosks/p       | allowed
          ''                | sam       | /Products/Forecasting/kiosks/p       | folder_denied
          ''                | ſam       | /Products/Forecasting/p              | folder_denied
          ''                |           | /Products/Forecasting/p              | not_authenticated
          ''                |           | /Home/p                              | outside_roots
          ''                | root      | /Products/Forecasting/café/p         | allowed
          ''                | root      | /Products/Forecasting2/p             | outside_roots
          ''                | root      | /Products                            | outside_roots
          ''                | root      | /Products/Forecasting/../Other       | malformed_name
          ''                | sam       | /Products/Forecasting/Kiosks/p       | malformed_name
          ''                | sam       | /Products/Forecasting/kiosks;a/p     | malformed_name
          ''                | sam       | /Products/Forecasting/kiosks?/p      | malformed_name
          ''                | sam       | /Products/Forecasting/kiosks#a       | malformed_name
          ''                | sam       | /Products/Forecasting/kiosks./p      | malformed_name
          ''                | sam       | /Products/Forecasting/%6Biosks/p     | malformed_name
          ''                | sam       | /Products/Forecasting/%256Biosks;%/p | malformed_name
          ''                | sam       | /Products/Forecasting/caf%C3%A9/p    | malformed_name
          ''                | sam       | /Products/Forecasting/kiosks2;a/p    | allowed
          ''                | sam       | /Products/Forecasting/kiosks #2      | allowed
          case: insensitive | sam       | /PRODUCTS/forecasting/Kiosks/p       | folder_denied
          case: insensitive | ann       | /PRODUCTS/forecasting/Kiosks/p       | allowed
          case: insensitive | sam       | /Products/Forecasting/CAFÉ/p         | folder_denied
          case: insensitive | sam       | /Products/Forecasting/cafe\u0301/p   | malformed_name
          case: insensitive | sam       | /Products/Forecasting/kioſks/p       | malformed_name
          case: insensitive | sam       | /Products/Forecasting/kıosks/p       | malformed_name
          case: insensitive | sam       | /Products/Forecasting/kİosks/p       | malformed_name
          case: insensitive | sam       | /Products/Forecasting/\u212aiosks/p  | malformed_name
          case: insensitive | sam       | /Products/Forecasting/kio\u200bsks/p | malformed_name
          authorize: false  |           | /Products/Forecasting/café/p         | allowed
          authorize: false  | ann       | /Home/p                              | outside_roots
          guest: sam        |           | /Products/Forecasting/p              | allowed
          guest: sam        |           | /Products/Forecasting/kiosks/p       | folder_denied
          read: {grant: [Planners]} | ann  | /Products/Forecasting/p           | allowed
          read: {grant: [Planners]} | sam  | /Products/Forecasting/p           | folder_denied
          read: {grant: [Planners]} | root | /Products/Forecasting/p           | allowed
          require-parents: true     | ann  | /Products/Forecasting/kiosks/p    | allowed
          """)
  void decides(String setting, String user, String name, String outcome) {
    Verdict verdict = judge(setting).decide(Identity.of(user), name, FoundIn.PARAMETER, READ);
    assertThat(Policies.outcome(verdict)).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({"lib, false", "lib/, false", "lib/core/frozen, false", "lib/other, true", "x, true"})
  void aFolderCannotBeChangedWholeAgainstARuleInsideIt(String folder, boolean permitted) {
    String name = "/Products/Forecasting/" + folder;
    assertThat(judge("").decideWithContents(Identity.of("ada"), name, Permission.WRITE).permits())
        .isEqualTo(permitted);
  }

  @Test
  void explainsEachPlaceConsultedAndTheEntryThatDecided() {
    Identity auditor = Identity.of("zoe", List.of("Auditor"));
    Explanation explained =
        judge("").explain(auditor, "/Products/Forecasting/lib/p", FoundIn.PARAMETER, READ);

    assertThat(explained.identities().toString())
        .isEqualTo("[[user:zoe], [auditor], [Readers], [REGISTERED], [PUBLIC]]");
    assertThat(explained.steps())
        .extracting(Explanation.Step::place)
        .containsExactly("/Products/Forecasting/lib", "/Products/Forecasting");
    assertThat(explained.verdict().rule()).isEqualTo("/Products/Forecasting: read grant Readers");
  }

  @Test
  void allocatesNothingWhenItPermits() {
    Judge judge = judge("case: insensitive, require-parents: true");
    Identity ann = Identity.of("CORP\\Ann");
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    // The first round loads classes and ranks the user's groups.
    for (int round = 0; round < 2; round++) {
      long before = thread.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1000; i++) {
        judge.decide(ann, "/products/Forecasting/kiosks/my report", FoundIn.PARAMETER, READ);
      }
      allocated = thread.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).as("bytes for 1,000 decisions").isLessThan(1000);
  }

  private static Judge judge(String setting) {
    return Policies.judge(SITE.formatted(setting));
  }
}
