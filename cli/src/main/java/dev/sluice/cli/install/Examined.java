package dev.sluice.cli.install;

import dev.sluice.cli.status.Sighting;
import dev.sluice.policy.Policy;
import dev.sluice.status.NodeStatus;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** One policy file that doctor looks at, and what was seen of the node that uses it. */
final class Examined {
  final Path file;

  /** With the fleet's rules, if it takes them. Null if the file is missing or invalid. */
  final @Nullable Policy policy;

  final Sighting sighting;

  Examined(Path file, @Nullable Policy policy, Sighting sighting) {
    this.file = file;
    this.policy = policy;
    this.sighting = sighting;
  }

  /** Whether the policy is valid, and its node has either stopped or never started. */
  boolean isIdle() {
    return policy != null
        && (sighting.state == Sighting.State.STOPPED || sighting.state == Sighting.State.UNKNOWN);
  }

  boolean isSeenWith(NodeStatus.Enforcer enforcer) {
    NodeStatus status = sighting.running();
    return status != null && status.enforcers.contains(enforcer);
  }

  boolean isSeenWithAgent() {
    return isSeenWith(NodeStatus.Enforcer.AGENT) || isSeenWith(NodeStatus.Enforcer.ATTACHED_AGENT);
  }
}
