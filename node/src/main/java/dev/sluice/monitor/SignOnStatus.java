package dev.sluice.monitor;

import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.Snapshot;
import dev.sluice.keys.KeyFeed;
import dev.sluice.policy.App;
import dev.sluice.reload.LivePolicy;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusSource;

/** The sign-on proxy's part of the status. It says nothing while no app reads a token or groups. */
public final class SignOnStatus implements StatusSource {
  private static final String KEYS = "keys";
  private static final String REMEDY =
      "check the identity's keys and ca-file, and that the issuer is up";

  private final LivePolicy policy;

  public SignOnStatus(LivePolicy policy) {
    this.policy = policy;
  }

  @Override
  public void reportTo(NodeStatus.Builder status) {
    policy.keyFeeds().forEach(feed -> status.check(healthOf(feed).lastSuccess(feed.readAt())));
    Snapshot snapshot = policy.snapshot();
    for (App app : snapshot.policy().rules().apps()) {
      GuardedApp guarded = snapshot.app(app.contextPath());
      if (guarded != null && guarded.signOn().neverGetsGroups()) {
        status.check(
            Health.problem(
                "groups",
                "several users have signed in to "
                    + app.contextPath()
                    + " and none came with "
                    + app.identity().groups()
                    + ", so no rule on a role matches there",
                "check its spelling under identity, and that the proxy asks for groups and passes them on"));
      }
    }
  }

  private static Health healthOf(KeyFeed feed) {
    String objection = feed.objection();
    if (objection != null) {
      return Health.problem(KEYS, "every token is being refused: " + objection, REMEDY);
    }
    if (feed.trouble() != null) {
      return Health.problem(
          KEYS,
          "tokens are checked with the keys of " + feed.readAt() + ": " + feed.trouble(),
          REMEDY);
    }
    return feed.unsaved() == null
        ? Health.ok(KEYS, feed.source() + " has " + feed.current())
        : Health.problem(
            KEYS,
            "the keys have no local copy for an outage: " + feed.unsaved(),
            "let the server write in the journal's folder");
  }
}
