package dev.sluice.status;

/**
 * A part of the node that has something to say in its status. It is asked about once a second, on
 * the status's own threads, and answers from memory: a source that blocks makes the node look
 * frozen.
 *
 * <pre>{@code
 * guard.status().add(status -> status.check(Health.ok("ldap", "40 groups").lastSuccess(readAt)));
 * }</pre>
 */
public interface StatusSource {
  void reportTo(NodeStatus.Builder status);
}
