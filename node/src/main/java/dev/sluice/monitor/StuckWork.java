package dev.sluice.monitor;

import dev.sluice.audit.AuditTrail;
import dev.sluice.host.PeriodicTask;
import dev.sluice.host.Pulse;
import dev.sluice.reload.LivePolicy;
import dev.sluice.reload.PolicySource;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusBoard;
import dev.sluice.status.StatusSource;
import java.util.function.BooleanSupplier;

/** Reports work that hangs or crawls. It has not failed, so nothing else would. */
public final class StuckWork implements StatusSource {
  private final BooleanSupplier isStuck;
  private final Health problem;

  private StuckWork(BooleanSupplier isStuck, String check, String what, String remedy) {
    this.isStuck = isStuck;
    this.problem =
        Health.problem(check, what + " for over " + Pulse.LATE_SECONDS + " seconds", remedy);
  }

  public static void watch(
      StatusBoard board, PolicySource file, LivePolicy policy, AuditTrail trail) {
    String noChange = "until that is fixed, no change of access applies";
    board.add(new StuckWork(file::isStuck, "policy", "reading the policy file has hung", noChange));
    board.add(
        new StuckWork(
            () -> policy.isDatabaseStuck() && policy.lastError() == null,
            "policy",
            "the database with the rules has not answered",
            noChange));
    board.add(
        new StuckWork(
            trail::isStuck,
            "journal",
            "syncing the journal has hung",
            "check its disk; a power cut would lose the records since"));
  }

  static StuckWork ofPublishing(PeriodicTask task, String check) {
    return new StuckWork(
        task::isStuck,
        check,
        "the report for \"" + check + "\" has hung",
        "check the server or the disk that it goes to");
  }

  @Override
  public void reportTo(NodeStatus.Builder status) {
    if (isStuck.getAsBoolean()) {
      status.overrule(problem);
    }
  }
}
