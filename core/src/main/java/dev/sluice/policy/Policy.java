package dev.sluice.policy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A policy that has passed every check. Immutable. */
public final class Policy {
  /** Of the node's own settings, the two that a checkpoint needs. */
  public interface Recording {
    /** Whether permitted runs are recorded too. */
    boolean recordsAllowed();

    /** Whether a run goes ahead when its record cannot be written. */
    boolean runsUnrecorded();
  }

  private final String source;
  private final String hash;
  private final Rules rules;
  private final Recording recording;
  private final AgentSettings agent;
  private final List<Path> profileFiles;
  private final List<Typo> typos;
  private final List<Entrypoint> entrypoints;

  public Policy(
      String source,
      String hash,
      Rules rules,
      Recording recording,
      AgentSettings agent,
      List<Path> profileFiles,
      List<Typo> typos) {
    this.typos = Collections.unmodifiableList(typos);
    this.source = source;
    this.hash = hash;
    this.rules = rules;
    this.recording = recording;
    this.agent = agent;
    this.profileFiles = Collections.unmodifiableList(profileFiles);
    List<Entrypoint> all = new ArrayList<>(agent.entrypoints());
    rules.apps().forEach(app -> all.addAll(app.entrypoints()));
    this.entrypoints = Collections.unmodifiableList(all);
  }

  /** This policy's node and agent settings, with the rules, source and hash of a revision. */
  public Policy withRulesOf(Policy revision) {
    List<Typo> both = new ArrayList<>(typos);
    both.addAll(revision.typos);
    return new Policy(
        revision.source, revision.hash, revision.rules, recording, agent, profileFiles, both);
  }

  /** The same policy, with its rules as they stand for some directory and time. */
  public Policy withRules(Rules applied) {
    return new Policy(source, hash, applied, recording, agent, profileFiles, typos);
  }

  /** The file or revision that the rules' line numbers refer to. */
  public String source() {
    return source;
  }

  /**
   * SHA-256 of the text, and then of its profile files, as UTF-8 with line feeds, in hexadecimal.
   */
  public String hash() {
    return hash;
  }

  public Rules rules() {
    return rules;
  }

  public Recording recording() {
    return recording;
  }

  public AgentSettings agent() {
    return agent;
  }

  /** Every method that the agent must hook. */
  public List<Entrypoint> entrypoints() {
    return entrypoints;
  }

  /** What was probably mistyped. It does not keep a policy from loading. */
  public List<Typo> typos() {
    return typos;
  }

  /** The files of its own profiles, whose text is part of the policy. */
  public List<Path> profileFiles() {
    return profileFiles;
  }

  /** Whether there is anything here that only the agent can enforce. */
  public boolean needsAgent() {
    return !agent.isEmpty() || !entrypoints.isEmpty();
  }
}
