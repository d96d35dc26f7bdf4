package dev.sluice.checkpoint;

import dev.sluice.decision.Reason;
import dev.sluice.event.Event;
import dev.sluice.event.Outcome;
import dev.sluice.policy.Policy;
import org.jspecify.annotations.Nullable;

/** All that the checkpoints see of the node that they run in. */
public interface Audit {
  /** The policy in force now, which may be later than a request's. */
  Policy policy();

  /** Returns the incident's id. */
  String record(Event event);

  /** The same for a record without which the request may not go on. Null once it is written. */
  @Nullable String idIfUnwritten(Event event);

  /** The app is its context path in the policy; empty outside any app. */
  void count(String app, Outcome outcome, @Nullable Reason reason);

  void countUnchecked();

  /** A request to the app has ended, having named a program or not. */
  void noteEnd(String contextPath, boolean hadName);
}
