package dev.sluice.checkpoint;

import dev.sluice.decision.Judge;
import dev.sluice.finder.NameFinder;
import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import dev.sluice.signon.KeySupply;
import dev.sluice.signon.SignOn;
import java.time.Clock;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** All that the checkpoints need for one app, made once for each policy. */
public final class GuardedApp {
  private final Policy policy;
  private final Judge judge;
  private final NameFinder finder;
  private final SignOn signOn;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();

  /** With no keys, so that it accepts no token. */
  public GuardedApp(Policy policy, Judge judge) {
    this(policy, judge, KeySupply.NONE);
  }

  GuardedApp(Policy policy, Judge judge, KeySupply keys) {
    this.signOn =
        new SignOn(
            judge.app().identity(), policy.rules().people().roles(), keys, Clock.systemUTC());
    this.policy = policy;
    this.judge = judge;
    this.finder = new NameFinder(judge.app());
  }

  public Policy policy() {
    return policy;
  }

  public App settings() {
    return judge.app();
  }

  public Judge judge() {
    return judge;
  }

  public NameFinder finder() {
    return finder;
  }

  public SignOn signOn() {
    return signOn;
  }

  /** True once for each policy and subject, so that the log says what to do without a flood. */
  public boolean isFirstWarningOf(String subject) {
    return !warnings.contains(subject) && warnings.add(subject);
  }
}
