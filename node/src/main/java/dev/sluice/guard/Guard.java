package dev.sluice.guard;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.sink.Sink;
import dev.sluice.checkpoint.Audit;
import dev.sluice.checkpoint.Snapshot;
import dev.sluice.code.Approvals;
import dev.sluice.config.NodeSettings;
import dev.sluice.handler.Inventory;
import dev.sluice.host.Together;
import dev.sluice.inventory.InventoryKeeper;
import dev.sluice.inventory.LiveInventory;
import dev.sluice.log.Logs;
import dev.sluice.monitor.AppStateRecorder;
import dev.sluice.monitor.GuardStatus;
import dev.sluice.monitor.Jmx;
import dev.sluice.monitor.LdapStatus;
import dev.sluice.monitor.Matches;
import dev.sluice.monitor.Metrics;
import dev.sluice.monitor.SignOnStatus;
import dev.sluice.monitor.Statistics;
import dev.sluice.monitor.StatusPublisher;
import dev.sluice.monitor.StuckWork;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.PostgresSink;
import dev.sluice.reload.LivePolicy;
import dev.sluice.reload.PolicyFileWatcher;
import dev.sluice.reload.PolicyFollower;
import dev.sluice.reload.PolicySource;
import dev.sluice.request.SpoolBudget;
import dev.sluice.status.StatusBoard;
import dev.sluice.syslog.SyslogSettings;
import dev.sluice.syslog.SyslogSink;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * All that runs for one policy file. Every Valve and agent that names the same file shares one, and
 * so one journal; the last to release it stops it.
 */
public final class Guard {
  private static final Logger LOG = Logs.named("dev.sluice.guard");
  private static final Map<Path, Guard> RUNNING = new HashMap<>();

  /** For last records. With the sinks' own limit, that comes to the limit for the whole stop. */
  private static final Duration BEFORE_THE_JOURNAL = Duration.ofMillis(500);

  private static final Duration STOP_LIMIT = Duration.ofSeconds(4);

  /** The most that all request bodies in progress may take on disk. */
  private static final long SPOOL_BYTES = 16L << 30;

  private final Path policyFile;
  private final Deque<Closeable> parts;
  private final AuditTrail trail;
  private final LivePolicy policy;
  private final SpoolBudget spool;
  private final Statistics statistics;
  private final LiveInventory inventory;
  private final Approvals approvals;
  private final Matches matches = new Matches();
  private final StatusBoard status = new StatusBoard(Clock.systemUTC());
  private final Audit audit = new GuardAudit(this);
  private int holders;

  private Guard(Path policyFile, Deque<Closeable> parts) throws IOException, InvalidFile {
    this.policyFile = policyFile;
    this.parts = parts;
    PolicySource file = new PolicyFileWatcher(policyFile);
    Policy local = file.first();
    trail = AuditTrail.open(NodeSettings.of(local).audit(), sinks(NodeSettings.of(local)));
    parts.push(trail);
    policy = LivePolicy.start(local, trail, parts);
    spool = new SpoolBudget(Paths.get(System.getProperty("java.io.tmpdir")), SPOOL_BYTES);
    InventoryKeeper keeper = InventoryKeeper.start(NodeSettings.of(local).audit().directory());
    parts.push(keeper);
    inventory = keeper.inventory();
    statistics = new Statistics(policy, trail, spool);
    parts.push(Jmx.publish(statistics, "Guard", policyFile)::run);
    logTypos();
    approvals = new Approvals(policyFile, policy::snapshot, audit);
    parts.push(approvals);
    follow(
        new PolicyFollower() {
          @Override
          public void prepare(Policy next) {
            approvals.prepare(next);
          }

          @Override
          public void policyChanged() {
            logTypos();
            approvals.policyChanged();
          }
        });
    parts.push(file);
    file.follow(policy.fileListener());
    status.add(new GuardStatus(policyFile, policy, trail, statistics, matches));
    status.add(new LdapStatus(policy));
    status.add(approvals.watch());
    status.add(new SignOnStatus(policy));
    StuckWork.watch(status, file, policy, trail);
    parts.push(AppStateRecorder.start(status, policy::snapshot, trail));
    StatusPublisher.start(
        status,
        NodeSettings.of(local),
        new Metrics(statistics, trail, policy, approvals.watch()),
        inventory,
        parts);
  }

  /** The guard for a policy file, started if it is not running yet. */
  public static Guard acquire(Path file) throws CannotStart {
    // Links are kept, since swapping one is a way to change the policy.
    Path policyFile = file.toAbsolutePath().normalize();
    synchronized (RUNNING) {
      Guard guard = find(policyFile);
      if (guard == null) {
        guard = start(policyFile);
        RUNNING.put(policyFile, guard);
      }
      guard.holders++;
      return guard;
    }
  }

  public static List<Guard> running() {
    synchronized (RUNNING) {
      return new ArrayList<>(RUNNING.values());
    }
  }

  public static List<Path> runningPolicies() {
    synchronized (RUNNING) {
      return new ArrayList<>(RUNNING.keySet());
    }
  }

  /** Whether two paths lead to one policy file. */
  public static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  public void release() {
    synchronized (RUNNING) {
      if (--holders == 0) {
        RUNNING.remove(policyFile);
        stop(parts);
      }
    }
  }

  public Path policyFile() {
    return policyFile;
  }

  public Snapshot snapshot() {
    return policy.snapshot();
  }

  public AuditTrail trail() {
    return trail;
  }

  public Audit audit() {
    return audit;
  }

  public SpoolBudget spool() {
    return spool;
  }

  public Inventory inventory() {
    return inventory;
  }

  public Approvals approvals() {
    return approvals;
  }

  public Matches matches() {
    return matches;
  }

  /** Where a part of the node adds its health checks, or anything else for the status. */
  public StatusBoard status() {
    return status;
  }

  public Statistics statistics() {
    return statistics;
  }

  public void follow(PolicyFollower follower) {
    policy.followers().add(follower);
  }

  public void unfollow(PolicyFollower follower) {
    policy.followers().remove(follower);
  }

  private void logTypos() {
    snapshot().policy().typos().forEach(typo -> LOG.warn("Sluice: {}", typo));
  }

  private static List<Sink> sinks(NodeSettings node) throws IOException {
    List<Sink> sinks = new ArrayList<>();
    if (node.sinksToPostgres()) {
      sinks.add(new PostgresSink(requireNonNull(node.postgres())));
    }
    SyslogSettings syslog = node.syslog();
    if (syslog != null) {
      sinks.add(new SyslogSink(syslog));
    }
    return sinks;
  }

  private static @Nullable Guard find(Path policyFile) {
    return RUNNING.values().stream()
        .filter(guard -> isSameFile(guard.policyFile, policyFile))
        .findAny()
        .orElse(null);
  }

  private static Guard start(Path policyFile) throws CannotStart {
    Deque<Closeable> parts = new ArrayDeque<>();
    try {
      return new Guard(policyFile, parts);
    } catch (IOException | InvalidFile | RuntimeException e) {
      stop(parts);
      throw new CannotStart(Causes.describe(e), e);
    }
  }

  /** The journal, which was opened first, ends last. Whatever hangs is left to end by itself. */
  private static void stop(Deque<Closeable> parts) {
    Closeable journal = parts.pollLast();
    Together others = Together.close(parts);
    others.await(BEFORE_THE_JOURNAL);
    if (journal != null) {
      Together.closeOrLog(journal);
    }
    others.await(STOP_LIMIT);
  }
}
