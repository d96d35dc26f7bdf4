package dev.sluice.decision;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class JudgePropertiesTest {
  private static final List<String> LOGINS = List.of("u0", "alias", "u1", "u2", "u3", "stranger");

  /** 400 sites in all, in batches, so that a mutant that fails does so early. */
  @RepeatedTest(8)
  void agreesWithALiteralReadingOfTheRules(RepetitionInfo batch) {
    new Random(20261220 + batch.getCurrentRepetition())
        .longs(50)
        .forEach(JudgePropertiesTest::check);
  }

  private static void check(long seed) {
    Random random = new Random(seed);
    RandomSite site = new RandomSite(random);
    Judge judge = Policies.judge(site.yaml());
    for (int i = 0; i < 100; i++) {
      String login = LOGINS.get(random.nextInt(LOGINS.size()));
      Set<String> roles =
          RandomSite.ROLES.stream().filter(r -> random.nextInt(3) == 0).collect(Collectors.toSet());
      Identity who = Identity.of(login.toUpperCase(Locale.ROOT), roles);
      String name = site.name();
      Permission permission = Permission.values()[random.nextInt(2)];
      Supplier<String> asked = () -> List.of(login, roles, name, permission) + "\n" + site.yaml();

      Verdict verdict = judge.decide(who, name, FoundIn.PARAMETER, permission);
      assertThat(Policies.outcome(verdict))
          .as(asked)
          .isEqualTo(site.outcome(login, roles, name, permission.label()));
      assertThat(judge.explain(who, name, FoundIn.PARAMETER, permission).verdict())
          .as(asked)
          .isSameAs(verdict);
      assertThat(judge.decideWithContents(who, name, permission).permits())
          .as(asked)
          .isEqualTo(site.allowsWithContents(login, roles, name, permission.label()));
    }
  }
}
