package dev.sluice.reload;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.AuditTrail;
import dev.sluice.checkpoint.Snapshot;
import dev.sluice.config.NodeSettings;
import dev.sluice.event.Event;
import dev.sluice.host.PeriodicTask;
import dev.sluice.keys.KeyFeed;
import dev.sluice.keys.KeyFeeds;
import dev.sluice.ldap.Copy;
import dev.sluice.ldap.DirectorySync;
import dev.sluice.ldap.LdapHealth;
import dev.sluice.ldap.LdapQuery;
import dev.sluice.log.Logs;
import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import dev.sluice.text.Escapes;
import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Keeps the policy in force up to date with its sources, and records each change and failure.
 *
 * <p>A policy is swapped in only when all that it needs is in place: its hooks, its checkpoints,
 * the keys for its tokens, and its groups in the copy of the directory. So adding a group refuses
 * nobody meanwhile, and a wrong DN is like any other bad edit.
 */
public final class LivePolicy implements DirectorySync.Listener {
  private static final Logger LOG = Logs.named("dev.sluice.policy");
  private static final Duration TICK = Duration.ofMillis(200);

  private static final Duration START_WITHOUT_COPY = Duration.ofSeconds(60);

  private static final Duration START_WITHOUT_KEYS = Duration.ofSeconds(12);

  private final AuditTrail trail;
  private final Clock clock;
  private final NodeSettings nodeAtStart;
  private final List<PolicyFollower> followers = new CopyOnWriteArrayList<>();
  private final EndingRecorder endings;
  private final KeyFeeds keys;
  private Policy local;
  private @Nullable Policy revision;
  private @Nullable Policy waiting;
  private @Nullable LdapQuery waitingFor;
  private volatile TimedSnapshot inForce;
  private volatile @Nullable String lastError;
  private volatile @Nullable String whyWaiting;

  // Each is started by the first policy that needs it.
  private volatile @Nullable DirectorySync sync;
  private volatile @Nullable PeriodicTask timer;
  private volatile @Nullable PolicySource database;
  private boolean closed;

  /** The revision is null unless the rules come from PostgreSQL. */
  private LivePolicy(Policy local, @Nullable Policy revision, AuditTrail trail, Clock clock) {
    this.trail = trail;
    this.clock = clock;
    this.nodeAtStart = NodeSettings.of(local);
    this.endings = new EndingRecorder(trail::record);
    this.local = local;
    this.revision = revision;
    Policy first = revision == null ? local : local.withRulesOf(revision);
    this.keys = new KeyFeeds(nodeAtStart.audit().directory(), trail::record, clock, this::keysRead);
    this.inForce = new TimedSnapshot(first, TimedSnapshot.queryOf(first), null, keys, clock);
  }

  /** Starts whatever else the policy draws on, and adds that to the parts that are to be closed. */
  public static LivePolicy start(Policy local, AuditTrail trail, Deque<Closeable> parts)
      throws IOException {
    return start(local, trail, parts, Clock.systemUTC());
  }

  public static LivePolicy start(
      Policy local, AuditTrail trail, Deque<Closeable> parts, Clock clock) throws IOException {
    NodeSettings node = NodeSettings.of(local);
    PostgresRules rules = null;
    if (node.rulesFromPostgres()) {
      rules = new PostgresRules(requireNonNull(node.postgres()), node.audit().directory());
      parts.push(rules);
    }
    LivePolicy policy = new LivePolicy(local, rules == null ? null : rules.first(), trail, clock);
    policy.database = rules;
    parts.push(policy::close);
    policy.begin();
    if (rules != null) {
      rules.follow(policy.listener(policy::revisionChanged));
    }
    return policy;
  }

  public Snapshot snapshot() {
    return inForce.get();
  }

  /** The settings that only a restart changes. */
  public NodeSettings settingsAtStart() {
    return nodeAtStart;
  }

  public @Nullable String lastError() {
    String error = lastError;
    return error == null ? whyWaiting : error;
  }

  /** Whether the rules come from a database that has not answered lately. */
  public boolean isDatabaseStuck() {
    PolicySource rules = database;
    return rules != null && rules.isStuck();
  }

  /** Null if the policy in force has no directory. */
  public @Nullable LdapHealth ldapHealth() {
    TimedSnapshot current = inForce;
    LdapQuery query = current.query();
    DirectorySync running = sync;
    return query == null || running == null ? null : running.health(query, current.copy());
  }

  /** Those of the policy in force. */
  public List<KeyFeed> keyFeeds() {
    return keys.of(snapshot().policy());
  }

  public List<PolicyFollower> followers() {
    return followers;
  }

  public PolicySource.Listener fileListener() {
    return listener(this::fileChanged);
  }

  @Override
  public synchronized void copyTaken() {
    if (!applyIfReady()) {
      inForce.offer(copy());
    }
  }

  @Override
  public synchronized void cannotAnswer(LdapQuery query, String why) {
    if (query == waitingFor && waiting != null) {
      reportWaiting(waiting.source() + " waits for the directory: " + why);
    }
  }

  private synchronized void keysRead() {
    Policy next = waiting;
    String why = next == null || closed ? null : keys.objection(snapshot().policy(), next);
    if (next != null && why != null) {
      reportWaiting(next.source() + " waits for its keys: " + why);
    } else if (!closed) {
      applyIfReady();
    }
  }

  private void reportWaiting(String error) {
    if (!error.equals(whyWaiting)) {
      whyWaiting = error;
      report(error);
    }
  }

  private synchronized void followKeys() {
    keys.follow(snapshot().policy(), waiting);
  }

  private void begin() {
    announce();
    followKeys();
    keys.awaitFirstReads(START_WITHOUT_KEYS);
    LdapQuery query = inForce.query();
    if (query != null) {
      DirectorySync started = follow();
      copyTaken();
      if (isRefusing()) {
        started.awaitFirstRead(START_WITHOUT_COPY);
      }
    } else if (isRefusing()) {
      fail(lacksDirectory(snapshot().policy()));
    }
    keepTime();
  }

  private synchronized void fileChanged(Policy policy) {
    if (NodeSettings.of(policy).rulesFromPostgres() != nodeAtStart.rulesFromPostgres()) {
      fail(policy.source() + " changes \"rules\", which takes a restart");
      return;
    }
    if (!NodeSettings.of(policy).hasSameStores(nodeAtStart)) {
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
    if (closed || (!changed && lastError == null)) {
      return;
    }
    Policy next = revision == null ? local : local.withRulesOf(revision);
    LdapQuery query = TimedSnapshot.queryOf(next);
    if (query == null && !next.rules().people().directoryGroups().isEmpty()) {
      fail(lacksDirectory(next));
      return;
    }
    lastError = null;
    whyWaiting = null;
    waiting = next;
    waitingFor = query;
    if (query != null) {
      follow();
    }
    followKeys();
    applyIfReady();
  }

  private boolean applyIfReady() {
    Policy next = waiting;
    LdapQuery query = waitingFor;
    Copy copy = copy();
    boolean needsRead = query != null && query.objectionTo(copy, clock.instant()) != null;
    // When everyone is being refused already, there is nothing to keep.
    if (next == null || (needsRead && !isRefusing()) || !keys.areReady(snapshot().policy(), next)) {
      return false;
    }
    Snapshot before = snapshot();
    TimedSnapshot compiled = new TimedSnapshot(next, query, copy, keys, clock);
    boolean prepared = prepare(next);
    inForce = prepared ? compiled : inForce;
    waiting = null;
    waitingFor = null;
    whyWaiting = null;
    followKeys();
    if (sync != null) {
      follow();
    }
    if (!prepared) {
      return false;
    }
    warnOfDroppedApps(before);
    followers.forEach(PolicyFollower::policyChanged);
    announce();
    keepTime();
    return true;
  }

  private boolean prepare(Policy next) {
    try {
      followers.forEach(follower -> follower.prepare(next));
      return true;
    } catch (IllegalStateException e) {
      fail(next.source() + " cannot be enforced: " + e.getMessage());
      return false;
    }
  }

  private boolean isRefusing() {
    return snapshot().policy().rules().people().unavailable() != null;
  }

  private @Nullable Copy copy() {
    DirectorySync running = sync;
    return running == null ? null : running.copy();
  }

  private synchronized DirectorySync follow() {
    DirectorySync running = sync;
    if (running == null) {
      running = new DirectorySync(nodeAtStart.audit().directory(), trail::record, clock, this);
      sync = running;
      running.follow(inForce.query(), waitingFor);
      running.start();
    } else {
      running.follow(inForce.query(), waitingFor);
    }
    return running;
  }

  private synchronized void keepTime() {
    boolean timed = sync != null || !snapshot().policy().rules().people().endings().isEmpty();
    if (timed && timer == null && !closed) {
      endings.observe(snapshot().policy());
      PeriodicTask task =
          new PeriodicTask("policy-time", TICK, () -> endings.observe(snapshot().policy()));
      timer = task;
      task.start();
    }
  }

  private void close() {
    synchronized (this) {
      closed = true;
    }
    // Without the lock, which their threads may be waiting for.
    Optional.ofNullable(sync).ifPresent(DirectorySync::close);
    keys.close();
    Optional.ofNullable(timer).ifPresent(PeriodicTask::stop);
  }

  private static String lacksDirectory(Policy policy) {
    return policy.source() + " names LDAP groups, and this node's file has no \"ldap\"; add it";
  }

  private void warnOfDroppedApps(Snapshot before) {
    for (App app : before.policy().rules().apps()) {
      if (snapshot().app(app.contextPath()) == null) {
        LOG.warn("Sluice: {} is no longer guarded", Escapes.terminal(app.contextPath()));
      }
    }
  }

  private void announce() {
    Snapshot snapshot = snapshot();
    Policy policy = snapshot.policy();
    trail.record(Event.of("policy_change").policy(policy.hash()).detail(policy.source()).build());
    LOG.info("Sluice: policy in force: {}", snapshot);
  }

  private synchronized void fail(String why) {
    lastError = why;
    report(why);
  }

  private void report(String why) {
    trail.record(Event.of("policy_error").policy(snapshot().policy().hash()).detail(why).build());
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
