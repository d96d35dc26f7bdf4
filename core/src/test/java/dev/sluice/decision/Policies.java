package dev.sluice.decision;

import dev.sluice.policy.TestPolicies;

/** Compiles policies written in a test. */
final class Policies {
  private Policies() {}

  /** The judge of the app /app. */
  static Judge judge(String yaml) {
    return new Rulebook(TestPolicies.read(yaml).rules()).judge("/app");
  }

  static String outcome(Verdict verdict) {
    return verdict.permits() ? "allowed" : verdict.reason().label();
  }
}
