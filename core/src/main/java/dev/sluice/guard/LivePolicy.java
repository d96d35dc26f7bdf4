package dev.sluice.guard;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.record.Event;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.Policy;
import dev.sluice.log.Logs;
import dev.sluice.policy.App;
import dev.sluice.text.Escapes;
import java.io.Closeable;
import java.io.IOException;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Keeps the policy in force up to date with its sources, and records each change and failure. */
final class LivePolicy {
  private static final Logger LOG = Logs.named("dev.sluice.policy");

  private final AuditTrail trail;
  private final NodeSettings nodeAtStart;
  private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
  private Policy local;
  private @Nullable Policy revision;
  private volatile Snapshot snapshot;
  private volatile @Nullable String lastError;

  /** The revision is null unless the rules come from PostgreSQL. */
  private LivePolicy(Policy local, @Nullable Policy revision, AuditTrail trail) {
    this.trail = trail;
    this.nodeAtStart = local.node();
    this.local = local;
    this.revision = revision;
    this.snapshot = new Snapshot(revision == null ? local : local.withRulesOf(revision));
    announce(snapshot, trail);
  }

  /** Starts whatever else the policy draws on, and adds that to the parts that are to be closed. */
  static LivePolicy start(Policy local, AuditTrail trail, Deque<Closeable> parts)
      throws IOException {
    NodeSettings node = local.node();
    if (!node.rulesFromPostgres()) {
      return new LivePolicy(local, null, trail);
    }
    PostgresRules rules =
        new PostgresRules(requireNonNull(node.postgres()), node.audit().directory());
    parts.push(rules);
    LivePolicy policy = new LivePolicy(local, rules.first(), trail);
    rules.follow(policy.listener(policy::revisionChanged));
    return policy;
  }

  Snapshot snapshot() {
    return snapshot;
  }

  @Nullable String lastError() {
    return lastError;
  }

  List<Runnable> watchers() {
    return watchers;
  }

  PolicySource.Listener fileListener() {
    return listener(this::fileChanged);
  }

  private synchronized void fileChanged(Policy policy) {
    if (policy.node().rulesFromPostgres() != nodeAtStart.rulesFromPostgres()) {
      fail(policy.source() + " changes \"rules\", which takes a restart");
      return;
    }
    if (!policy.node().hasSameStores(nodeAtStart)) {
      LOG.warn("Sluice: the changes to \"audit\" and \"postgres\" take effect at the next restart");
    }
    boolean edited = !policy.hash().equals(local.hash());
    local = policy;
    apply(edited);
  }

  private synchronized void revisionChanged(Policy policy) {
    revision = policy;
    apply(true);
  }

  private void apply(boolean changed) {
    if (changed || lastError != null) {
      Snapshot before = snapshot;
      snapshot = new Snapshot(revision == null ? local : local.withRulesOf(revision));
      lastError = null;
      warnOfDroppedApps(before);
      watchers.forEach(Runnable::run);
      announce(snapshot, trail);
    }
  }

  private void warnOfDroppedApps(Snapshot before) {
    for (App app : before.policy().rules().apps()) {
      if (snapshot.app(app.contextPath()) == null) {
        LOG.warn("Sluice: {} is no longer guarded", Escapes.terminal(app.contextPath()));
      }
    }
  }

  private static void announce(Snapshot snapshot, AuditTrail trail) {
    Policy policy = snapshot.policy();
    trail.record(Event.of("policy_change").policy(policy.hash()).detail(policy.source()).build());
    LOG.info("Sluice: policy in force: {}", snapshot);
  }

  private synchronized void fail(String why) {
    lastError = why;
    trail.record(Event.of("policy_error").policy(snapshot.policy().hash()).detail(why).build());
    LOG.error("Sluice: keeping the last good policy: {}", Escapes.terminal(why));
  }

  private PolicySource.Listener listener(Consumer<Policy> onChange) {
    return new PolicySource.Listener() {
      @Override
      public void changed(Policy policy) {
        onChange.accept(policy);
      }

      @Override
      public void failed(String why) {
        fail(why);
      }
    };
  }
}
