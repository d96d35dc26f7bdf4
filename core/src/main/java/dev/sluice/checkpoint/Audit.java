package dev.sluice.checkpoint;

import dev.sluice.decision.Reason;
import dev.sluice.event.Event;
import dev.sluice.event.Outcome;
import dev.sluice.event.Receipt;
import dev.sluice.handler.Inventory;
import dev.sluice.policy.Policy;
import org.jspecify.annotations.Nullable;

/** All that the checkpoints see of the node that they run in. */
public interface Audit {
  /** The policy in force now, which may be later than a request's. */
  Policy policy();

  Receipt record(Event event);

  /** The app is its context path in the policy; empty outside any app. */
  void count(String app, Outcome outcome, @Nullable Reason reason);

  void countUnchecked();

  Inventory inventory();

  /** Why an app's handlers cannot be seen; null if they can. */
  void noteObstacle(String contextPath, @Nullable String why);

  /** A request to the app has ended, having named a program or not. */
  void noteEnd(String contextPath, boolean hadName);
}
