package dev.sluice.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.App;
import dev.sluice.policy.KeySource;
import dev.sluice.policy.Policy;
import dev.sluice.policy.TokenTerms;
import dev.sluice.signon.KeySupply;
import dev.sluice.text.Escapes;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One policy, ready for requests. A reload swaps in a new one, so no request waits or locks. */
public final class Snapshot {
  private final Policy policy;
  private final Map<String, GuardedApp> apps = new HashMap<>();

  /** With no keys, so that it accepts no token. */
  public Snapshot(Policy policy) {
    this(policy, source -> KeySupply.NONE);
  }

  public Snapshot(Policy policy, Function<KeySource, KeySupply> keys) {
    this.policy = policy;
    Rulebook rulebook = new Rulebook(policy.rules());
    for (App app : policy.rules().apps()) {
      Judge judge = requireNonNull(rulebook.judge(app.contextPath()));
      TokenTerms token = judge.app().identity().token();
      KeySupply supply = token == null ? KeySupply.NONE : keys.apply(token.keys());
      apps.put(judge.app().contextPath(), new GuardedApp(policy, judge, supply));
    }
  }

  public Policy policy() {
    return policy;
  }

  /** Null if the application is not guarded. The root context is {@code /} or empty. */
  public @Nullable GuardedApp app(String contextPath) {
    return apps.get(contextPath.isEmpty() ? "/" : contextPath);
  }

  @Override
  public String toString() {
    StringJoiner guarded = new StringJoiner(", ").setEmptyValue("no application");
    for (App app : policy.rules().apps()) {
      guarded.add(app.contextPath() + (Mode.of(app) == Mode.OBSERVE ? " (observing only)" : ""));
    }
    return Escapes.terminal(
        policy.source() + " [" + policy.hash().substring(0, 12) + "], guarding " + guarded);
  }
}
