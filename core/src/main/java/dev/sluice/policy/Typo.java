package dev.sluice.policy;

import dev.sluice.yaml.Problem;

/** Something that a policy may say, but that its writer is unlikely to have meant to type. */
public final class Typo {
  private final Problem problem;
  private final boolean opens;

  public Typo(Problem problem, boolean opens) {
    this.problem = problem;
    this.opens = opens;
  }

  /** Where it is, its cause and its remedy. */
  public Problem problem() {
    return problem;
  }

  /** Whether it can let in what was meant to be kept out. Any other can only keep out too much. */
  public boolean opens() {
    return opens;
  }

  @Override
  public String toString() {
    return problem.toString();
  }
}
