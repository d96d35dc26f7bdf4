package dev.sluice.config;

import dev.sluice.policy.AgentSettings;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.Rules;
import java.util.List;

/** A policy that has passed every check: its rules, and the node's own settings. Immutable. */
public final class Policy {
  private final String source;
  private final String hash;
  private final Rules rules;
  private final NodeSettings node;
  private final AgentSettings agent;

  Policy(String source, String hash, Rules rules, NodeSettings node, AgentSettings agent) {
    this.source = source;
    this.hash = hash;
    this.rules = rules;
    this.node = node;
    this.agent = agent;
  }

  /** This policy's node and agent settings, with the rules, source and hash of a revision. */
  public Policy withRulesOf(Policy revision) {
    return new Policy(revision.source, revision.hash, revision.rules, node, agent);
  }

  /** The same policy, with its rules as they stand for some directory and time. */
  public Policy withRules(Rules applied) {
    return new Policy(source, hash, applied, node, agent);
  }

  /** The file or revision that the rules' line numbers refer to. */
  public String source() {
    return source;
  }

  /** SHA-256 of the text as UTF-8 with line feeds, in hexadecimal. */
  public String hash() {
    return hash;
  }

  public Rules rules() {
    return rules;
  }

  public NodeSettings node() {
    return node;
  }

  public AgentSettings agent() {
    return agent;
  }

  /** Every method that the agent must hook. */
  public List<Entrypoint> entrypoints() {
    return agent.entrypoints();
  }
}
