package dev.sluice.reload;

import dev.sluice.policy.Policy;

/** A part that enforces the policy. Both calls come on the thread that has loaded a new one. */
public interface PolicyFollower {
  /**
   * Puts in place all that a policy needs, without taking away what the one in force needs.
   *
   * @throws IllegalStateException if it cannot, in which case the one in force stays
   */
  default void prepare(Policy next) {}

  default void policyChanged() {}
}
