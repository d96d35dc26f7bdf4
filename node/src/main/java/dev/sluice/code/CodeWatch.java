package dev.sluice.code;

import static java.util.Collections.emptyList;

import dev.sluice.approval.ApprovedList;
import dev.sluice.approval.FileKind;
import dev.sluice.approval.Unapproved;
import dev.sluice.checkpoint.Mode;
import dev.sluice.host.PeriodicTask;
import dev.sluice.host.Pulse;
import dev.sluice.host.Threads;
import dev.sluice.policy.App;
import dev.sluice.policy.Rules;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusSource;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Follows the lists, looks for drift that nobody has asked for yet, and tells the status of both.
 */
public final class CodeWatch implements StatusSource {
  private static final String CHECK = "approved";
  public static final String REMEDY =
      "if that is meant, run sluice approve on the release; if not, the server may have been broken into";

  /** So that comparing takes at most a twentieth of one core. */
  private static final int REST_PER_SCAN = 20;

  private final Approvals approvals;
  private final PeriodicTask lists;
  private final PeriodicTask scans;
  private final Map<String, String> obstacles = new ConcurrentHashMap<>();
  private volatile boolean hasServed;
  private volatile boolean started;
  private volatile boolean hasSeenStart;
  private long nextScan = System.nanoTime();

  CodeWatch(Approvals approvals) {
    this.approvals = approvals;
    lists =
        new PeriodicTask(
            "approved-lists",
            Duration.ofMillis(200),
            () -> approvals.lists().forEach(ListFile::refresh));
    scans = new PeriodicTask("drift", Duration.ofSeconds(1), this::scan);
  }

  /** For each pinned app, how many files differ. One that has yet to be compared is left out. */
  public Map<String, Integer> driftByApp() {
    Map<String, Integer> counts = new TreeMap<>();
    for (PinnedApp app : approvals.apps()) {
      List<Unapproved> drift = app.drift.latest();
      if (drift != null && isWatched(app)) {
        counts.merge(app.contextPath, drift.size(), Integer::sum);
      }
    }
    return counts;
  }

  @Override
  public void reportTo(NodeStatus.Builder status) {
    if (!started) {
      return;
    }
    for (ListFile file : approvals.lists()) {
      if (file.error() != null) {
        String kept = file.list() == ApprovedList.EMPTY ? "" : ", and the last good one stays";
        status.check(
            Health.problem(
                CHECK,
                "a list of approved code is refused" + kept + ": " + file.error(),
                "write it again with sluice approve"));
      }
    }
    approvals.apps().forEach(app -> report(app, status));
    Rules rules = approvals.snapshot().policy().rules();
    obstacles.forEach(
        (path, why) -> {
          App app = rules.app(path);
          if (app != null && app.approval() != null) {
            status.check(
                Health.problem(
                    CHECK,
                    "the code of " + path + " cannot be checked: " + why,
                    "see docs/approved-code.md"));
          }
        });
    if (rules.otherApps() != null && hasServed && !hasSeenStart) {
      status.check(
          Health.problem(
              CHECK,
              "other-apps refuses requests here, but keeps nothing from starting, as Sluice has seen no application start",
              "start the server with the agent, on Tomcat, Jetty or WildFly"));
    }
    if (lists.isStuck() || scans.isStuck()) {
      status.overrule(
          Health.problem(
              CHECK,
              "comparing the code with its list has taken over " + Pulse.LATE_SECONDS + " seconds",
              "check the disks, and list large folders of uploads under data"));
    }
  }

  synchronized void start() {
    if (!started) {
      lists.start();
      scans.start();
      started = true;
    }
  }

  void stop() {
    lists.stop();
    scans.stop();
  }

  void noteObstacle(String contextPath, String why) {
    obstacles.put(contextPath, why);
  }

  void noteStart(String contextPath) {
    obstacles.remove(contextPath);
    hasSeenStart = true;
  }

  void noteRequest() {
    if (!hasServed) {
      hasServed = true;
    }
  }

  private void report(PinnedApp app, NodeStatus.Builder status) {
    String title = app.hosted.title();
    PinnedApp.Standing standing = app.standing();
    if (app.keptFromStarting != null) {
      status.check(
          Health.problem(
              CHECK,
              title + " was kept from starting, because " + app.keptFromStarting,
              standing == null
                  ? "list it under other-apps, or remove it"
                  : remedyFor(standing.ofStart)));
      return;
    }
    if (app.hosted.hasEnded()) {
      return;
    }
    if (!approvals.snapshot().policy().rules().mayDeploy(app.contextPath)) {
      status.check(
          Health.problem(
              CHECK,
              title + " is running, and is under neither apps nor other-apps",
              "list it under other-apps, or undeploy it"));
    }
    List<Unapproved> drift = app.drift.latest();
    if (standing != null && !standing.ofStart.isEmpty()) {
      String state = Mode.of(standing.app).refuses() ? " is refused" : " would be refused";
      status.check(
          Health.problem(
              CHECK,
              title + state + ", because " + PinnedApp.describe(standing.ofStart),
              remedyFor(standing.ofStart)));
    }
    String spoiled = standing == null ? null : app.spoiledUnder(standing.terms);
    if (spoiled != null) {
      status.check(
          Health.problem(
              CHECK,
              title
                  + " was refused a class from "
                  + spoiled
                  + ", which may not load again until its next start",
              "once its files are as approved, reload the application"));
    }
    if (standing != null
        && drift != null
        && !PinnedApp.isUncheckable(standing.ofStart)
        && !obstacles.containsKey(app.contextPath)) {
      status.check(
          drift.isEmpty()
              ? Health.ok(CHECK, "the files of " + title + " are as approved")
              : Health.problem(
                  CHECK,
                  title + " differs from its approved code: " + Drift.summary(drift),
                  remedyFor(drift)));
    }
  }

  private static String remedyFor(List<Unapproved> files) {
    return PinnedApp.isUncheckable(files) ? "see docs/approved-code.md" : REMEDY;
  }

  private static boolean isWatched(PinnedApp app) {
    return (app.keptFromStarting != null || !app.hosted.hasEnded()) && app.isPinned();
  }

  private void scan() {
    long began = System.nanoTime();
    if (began - nextScan < 0) {
      return;
    }
    approvals
        .apps()
        .removeIf(app -> app.keptFromStarting == null ? app.hosted.hasEnded() : isRemoved(app));
    approvals.apps().forEach(this::scan);
    long ended = System.nanoTime();
    nextScan = ended + Math.min(REST_PER_SCAN * (ended - began), TimeUnit.MINUTES.toNanos(1));
  }

  private void scan(PinnedApp app) {
    PinnedApp.Standing standing = app.standing();
    List<Unapproved> drift = standing == null ? emptyList() : app.differences(standing);
    // Files that go because it is being undeployed are no drift.
    if (isWatched(app)) {
      app.drift.found(drift);
    }
    Rules rules = approvals.snapshot().policy().rules();
    boolean mayStart =
        standing == null
            ? rules.mayDeploy(app.contextPath) || !Mode.of(rules).refuses()
            : !Mode.of(standing.app).refuses()
                || drift.stream().allMatch(file -> FileKind.of(file.path()) == FileKind.PAGE);
    if (app.keptFromStarting != null && mayStart && approvals.apps().remove(app)) {
      Threads.daemon("start-app", app.hosted::startAgain).start();
    }
  }

  private static boolean isRemoved(PinnedApp app) {
    try {
      return Files.notExists(app.code().files().location());
    } catch (IOException unknown) {
      return false;
    }
  }
}
