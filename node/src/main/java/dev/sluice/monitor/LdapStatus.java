package dev.sluice.monitor;

import dev.sluice.ldap.LdapHealth;
import dev.sluice.reload.LivePolicy;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusSource;
import java.util.ArrayList;
import java.util.List;

/** The directory's part of the status. It says nothing while the policy has no {@code ldap}. */
public final class LdapStatus implements StatusSource {
  private static final String CHECK = "ldap";

  private final LivePolicy policy;

  public LdapStatus(LivePolicy policy) {
    this.policy = policy;
  }

  @Override
  public void reportTo(NodeStatus.Builder status) {
    LdapHealth ldap = policy.ldapHealth();
    if (ldap == null) {
      return;
    }
    List<Health> checks = new ArrayList<>();
    if (ldap.unavailable != null) {
      checks.add(
          Health.problem(
              CHECK, "people are being refused: " + ldap.unavailable, "sluice ldap check"));
    }
    if (ldap.failure != null) {
      checks.add(
          Health.problem(
              CHECK, "the directory cannot be read: " + ldap.failure, "sluice ldap check"));
    }
    if (ldap.heldBack != null) {
      checks.add(
          Health.problem(
              CHECK,
              "a copy of the directory is held back: " + ldap.heldBack,
              "sluice ldap check; if the change is meant, sluice ldap accept"));
    }
    if (ldap.overdue != null && checks.isEmpty()) {
      checks.add(Health.problem(CHECK, "changes are late: " + ldap.overdue, "sluice ldap check"));
    }
    if (!ldap.doubts.isEmpty()) {
      checks.add(
          Health.problem(
              CHECK,
              "someone may escape a deny: " + ldap.doubts.get(0),
              "let the bind account see it, or correct or remove that value; sluice ldap check lists all"));
    }
    if (checks.isEmpty()) {
      checks.add(Health.ok(CHECK, "the directory is being read"));
    }
    checks.forEach(check -> status.check(check.lastSuccess(ldap.lastSuccess)));
  }
}
