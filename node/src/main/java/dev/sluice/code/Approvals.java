package dev.sluice.code;

import static java.util.stream.Collectors.toList;

import dev.sluice.approval.ApprovedList;
import dev.sluice.approval.Unapproved;
import dev.sluice.checkpoint.Audit;
import dev.sluice.checkpoint.Background;
import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.checkpoint.Mode;
import dev.sluice.checkpoint.Snapshot;
import dev.sluice.decision.Reason;
import dev.sluice.finder.RequestedName;
import dev.sluice.log.Logs;
import dev.sluice.policy.App;
import dev.sluice.policy.Approval;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Rules;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Where containers ask whether an application may start, and serve, with the code that it has. */
public final class Approvals implements Closeable {
  private static final Logger LOG = Logs.named("dev.sluice.policy");
  private static final String NOT_PERMITTED = "it is under neither apps nor other-apps";

  private final Path policyFile;
  private final Supplier<Snapshot> inForce;
  private final Audit audit;
  private final Map<Path, ListFile> lists = new ConcurrentHashMap<>();
  private final List<PinnedApp> apps = new CopyOnWriteArrayList<>();

  @SuppressWarnings("ThreadLocalUsage") // Each policy has its own view of a request.
  private final ThreadLocal<@Nullable Supplier<GuardedRequest>> serving = new ThreadLocal<>();

  private final CodeWatch watch;
  private volatile Supplier<@Nullable GuardedRequest> elsewhere = () -> null;

  public Approvals(Path policyFile, Supplier<Snapshot> inForce, Audit audit) {
    this.policyFile = policyFile;
    this.inForce = inForce;
    this.audit = audit;
    this.watch = new CodeWatch(this);
    policyChanged();
  }

  /** Whether a container has anything to ask under these rules. */
  public static boolean areNeededBy(Rules rules) {
    return rules.otherApps() != null
        || rules.apps().stream().anyMatch(app -> app.approval() != null);
  }

  public boolean pins(String contextPath) {
    GuardedApp app = snapshot().app(contextPath);
    return app != null && app.settings().approval() != null;
  }

  public CodeWatch watch() {
    return watch;
  }

  /**
   * Reads the lists of a policy that is yet to come into force, and hashes the applications for it.
   *
   * @throws IllegalStateException if a list is of no use, or an application cannot be held to it
   */
  public void prepare(Policy next) {
    for (App app : next.rules().apps()) {
      Approval approval = app.approval();
      if (approval != null) {
        prepare(app, listOf(approval));
      }
    }
  }

  public void policyChanged() {
    Set<Path> named = new HashSet<>(listsOf(snapshot().policy()));
    lists.keySet().retainAll(named);
    named.forEach(this::listAt);
    if (areNeededBy(snapshot().policy().rules())) {
      watch.start();
    }
  }

  /** The files that a policy names. */
  public List<Path> listsOf(Policy policy) {
    return policy.rules().apps().stream()
        .map(App::approval)
        .filter(Objects::nonNull)
        .map(approval -> approval.listBeside(policyFile))
        .collect(toList());
  }

  /** Takes note of an application, whether or not the policy pins it yet. */
  public PinnedApp add(HostedApp hosted) {
    PinnedApp app = new PinnedApp(hosted, this, audit::record);
    apps.removeIf(
        other ->
            other.keptFromStarting == null
                ? other.hosted.hasEnded()
                : other.hosted.title().equals(hosted.title()));
    apps.add(0, app);
    watch.noteStart(app.contextPath);
    return app;
  }

  /**
   * Comes before any of the application's code.
   *
   * @throws SecurityException if it may not start
   */
  public void requireMayStart(PinnedApp app) {
    if (!snapshot().policy().rules().mayDeploy(app.contextPath)) {
      boolean refused = Background.refusesCode(audit, "", app.contextPath, NOT_PERMITTED, true);
      app.keptFromStarting = refused ? NOT_PERMITTED : null;
    } else {
      app.checkStart();
    }
    if (app.keptFromStarting != null) {
      String message =
          Escapes.terminal(
              "Sluice: " + app.hosted.title() + " may not start, because " + app.keptFromStarting);
      LOG.error(message);
      throw new SecurityException(message);
    }
  }

  /**
   * For each request, since an application may have been running before {@code other-apps} shut it
   * out. If this is true, the request has been answered.
   */
  public boolean refusesRequestTo(String contextPath, Supplier<GuardedRequest> request)
      throws IOException {
    watch.noteRequest();
    return isStranger(contextPath) && request.get().refusesApplication(NOT_PERMITTED);
  }

  /** Whether {@code other-apps} has each of its requests refused. */
  public boolean shutsOut(String contextPath) {
    return isStranger(contextPath) && Mode.of(snapshot().policy().rules()).refuses();
  }

  public boolean hasKeptFromStarting(String contextPath) {
    return apps.stream()
        .anyMatch(app -> app.keptFromStarting != null && app.contextPath.equals(contextPath));
  }

  /** For a request to a pinned app, before its filters. If this is false, it has been answered. */
  public boolean admitsRequest(
      GuardedApp app, ClassLoader loader, Supplier<GuardedRequest> request) {
    return admits(app, loader, request, PinnedApp::admitsRequest);
  }

  /** The same before a servlet, which was reached by the target's path. */
  public boolean admitsServlet(
      GuardedApp app,
      ClassLoader loader,
      Supplier<GuardedRequest> request,
      Object servlet,
      Supplier<String> target,
      Function<String, @Nullable String> contextParameters) {
    return admits(
        app,
        loader,
        request,
        pinned ->
            pinned.admitsRequest()
                && pinned.admitsServlet(
                    servlet, target, () -> request.get().namesFor(app), contextParameters));
  }

  /**
   * What this thread refuses from now on stops that request. Returns the earlier one, to put back.
   */
  public @Nullable Supplier<GuardedRequest> serve(@Nullable Supplier<GuardedRequest> request) {
    Supplier<GuardedRequest> earlier = serving.get();
    serving.set(request);
    return earlier;
  }

  /** The agent knows the request of every thread. */
  public void findRequestsBy(Supplier<@Nullable GuardedRequest> ofThread) {
    elsewhere = ofThread;
  }

  /** The latest first. */
  public List<PinnedApp> apps() {
    return apps;
  }

  public @Nullable PinnedApp loadedBy(ClassLoader loader) {
    for (PinnedApp app : apps) {
      if (app.hosted.isLoadedBy(loader)) {
        return app;
      }
    }
    return null;
  }

  /** Records it, and stops this thread's request. False if observe mode lets it run. */
  public boolean refuses(String contextPath, Unapproved code) {
    Supplier<GuardedRequest> own = serving.get();
    GuardedRequest request = own == null ? elsewhere.get() : own.get();
    GuardedApp app = contextPath.isEmpty() ? null : snapshot().app(contextPath);
    if (request == null || app == null || request.isStopped() || request.isOver()) {
      return Background.refusesCode(audit, contextPath, code.path(), code.why(), false);
    }
    return request.refusesCode(
        app, RequestedName.refused(code.path(), Reason.UNAPPROVED_CODE, code.why()));
  }

  @Override
  public void close() {
    watch.stop();
  }

  boolean refusesStart(String contextPath, Unapproved code) {
    return Background.refusesCode(audit, contextPath, code.path(), code.why(), true);
  }

  Snapshot snapshot() {
    return inForce.get();
  }

  ListFile listOf(Approval approval) {
    return listAt(approval.listBeside(policyFile));
  }

  /** Those of the policy in force. */
  List<ListFile> lists() {
    return listsOf(snapshot().policy()).stream().distinct().map(this::listAt).collect(toList());
  }

  private boolean isStranger(String contextPath) {
    Snapshot snapshot = snapshot();
    List<String> others = snapshot.policy().rules().otherApps();
    return others != null
        && snapshot.app(contextPath) == null
        && !others.contains(contextPath.isEmpty() ? "/" : contextPath);
  }

  private ListFile listAt(Path file) {
    return lists.computeIfAbsent(file, path -> new ListFile(path, audit::record));
  }

  private void prepare(App app, ListFile file) {
    file.refresh();
    // A list that was already of no use must not hold up a revocation.
    GuardedApp before = snapshot().app(app.contextPath());
    Approval approval = before == null ? null : before.settings().approval();
    if (approval != null && listOf(approval) == file && file.list() == ApprovedList.EMPTY) {
      return;
    }
    try {
      PinnedApp.requireCheckable(app, file);
      for (PinnedApp running : apps) {
        if (running.contextPath.equals(app.contextPath()) && !running.hosted.hasEnded()) {
          running.code();
          running.standingUnder(app, file);
        }
      }
    } catch (IOException e) {
      throw new IllegalStateException(Causes.describe(e), e);
    }
  }

  private boolean admits(
      GuardedApp app,
      ClassLoader loader,
      Supplier<GuardedRequest> request,
      Predicate<PinnedApp> check) {
    PinnedApp pinned = loadedBy(loader);
    String contextPath = app.settings().contextPath();

    try {
      if (pinned == null || !pinned.contextPath.equals(contextPath)) {
        throw new IllegalStateException(
            "Sluice did not see it start, as it does on Tomcat, Jetty and WildFly");
      }
      return check.test(pinned);
    } catch (IllegalStateException e) {
      watch.noteObstacle(contextPath, Causes.describe(e));
      return !request
          .get()
          .refusesCode(
              app,
              RequestedName.refused(
                  null,
                  Reason.INTERNAL_ERROR,
                  "its code cannot be checked: " + Causes.describe(e)));
    }
  }
}
