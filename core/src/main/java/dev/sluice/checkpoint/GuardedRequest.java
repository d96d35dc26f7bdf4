package dev.sluice.checkpoint;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.event.Outcome;
import dev.sluice.finder.RequestedName;
import dev.sluice.handler.Resolution;
import dev.sluice.handler.WebApplication;
import dev.sluice.log.Logs;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.HookPoint;
import dev.sluice.policy.Resource;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * One request, from the first checkpoint that it meets to the end of the work that it starts. A
 * container makes one for each request, and calls it at each checkpoint. Every call goes through
 * {@link #pass}.
 *
 * <p>Any failure in here is a refusal. Methods are synchronized because async dispatches and work
 * handed to other threads arrive from anywhere. Only a login page ever runs under that lock.
 */
public final class GuardedRequest {
  private static final Logger LOG = Logs.named("dev.sluice.checkpoint");

  /** Who has answered the request. It only ever moves down this list. */
  private enum State {
    OPEN,

    /** The container has asked for a login. Its page may still run. */
    CHALLENGED,

    /** Sluice has answered, and nothing more may run. */
    STOPPED
  }

  private final Audit audit;
  private final Exchange exchange;
  private final LiveRequest live;
  private final RequestRecorder recorder;
  private final AgentHooks hooks = new AgentHooks();
  private final List<Visit> visits = new ArrayList<>(1);

  private State state = State.OPEN;
  private @Nullable Answer unsent;

  public GuardedRequest(Audit audit, Exchange exchange) {
    this.audit = audit;
    this.exchange = exchange;
    this.live = new LiveRequest(exchange);
    this.recorder = new RequestRecorder(audit, live);
  }

  /** The entry checkpoint: after the container's authenticator, before the application. */
  public synchronized Clearance enter(GuardedApp app) throws IOException {
    if (app.settings().onlyApproves()) {
      return unjudged();
    }
    Visit visit = visitTo(app);
    return send(passOrFail(visit, Checkpoint.ENTRY, null, visit::findAtEntry));
  }

  /** The execution checkpoint: after the application's filters, on every dispatch. */
  public synchronized Clearance execute(GuardedApp app, Dispatch dispatch) throws IOException {
    if (app.settings().onlyApproves()) {
      return unjudged();
    }
    Visit visit = visitTo(app);
    return send(
        passOrFail(visit, Checkpoint.EXECUTION, dispatch, () -> visit.findAtExecution(dispatch)));
  }

  /**
   * The program checkpoint, for the names in a method's call. Null if it may run; else the
   * incident's id.
   *
   * @param filtered who the application's filters have signed in so far, if that can be asked
   */
  public synchronized @Nullable String admitPrograms(
      GuardedApp app, List<RequestedName> programs, @Nullable Caller filtered) {
    Visit visit = visitTo(app);
    return admit(visit, () -> visit.findInCall(app, programs, filtered, live.isAtHand()));
  }

  /**
   * The same for the handler that a framework is about to run.
   *
   * @param owner the hooked class
   * @param resolver is also given the program that the request was last resolved to
   */
  public synchronized @Nullable String admitHandler(
      Snapshot current,
      Class<?> owner,
      BiFunction<WebApplication, @Nullable String, Resolution> resolver,
      @Nullable Caller filtered) {
    Visit visit = VisitHandlers.visitOf(owner, visits);
    GuardedApp app = visit == null ? null : current.app(visit.settings().contextPath());
    if (visit == null || app == null) {
      return null;
    }
    return admit(
        visit,
        () -> {
          Resolution resolution =
              resolver.apply(requireNonNull(visit.handlers.application()), visit.handlers.latest());
          return visit.findInCall(app, visit.handlers.of(resolution), filtered, live.isAtHand());
        });
  }

  /** Code that is not approved is about to run. False if observe mode lets it. */
  public synchronized boolean refusesCode(GuardedApp app, RequestedName code) {
    Visit visit = visitTo(app);
    return admit(visit, () -> visit.findInCode(code, live.isAtHand())) != null;
  }

  /** It is for an application that may not be deployed. False if observe mode lets it by. */
  public synchronized boolean refusesApplication(String why) throws IOException {
    Outcome outcome = Mode.of(audit.policy().rules()).ofRefusal();
    String incident = recorder.application(why, outcome);
    if (outcome == Outcome.REFUSED) {
      state = State.STOPPED;
      exchange.answer(
          new Answer(
                  403,
                  "text/plain",
                  "This application is not approved.\nIncident: " + incident + "\n")
              .with(Answer.INCIDENT, incident));
    }
    return isStopped();
  }

  /** What it has asked of an app so far. */
  public synchronized List<RequestedName> namesFor(GuardedApp app) {
    return visitTo(app).names.all().stream().map(name -> name.requested).collect(toList());
  }

  private @Nullable String admit(Visit visit, Supplier<Found> finding) {
    try {
      passOrFail(visit, Checkpoint.PROGRAM, null, finding);
      sendRefusal();
    } catch (IOException expected) {
      // The client has gone. The refusal is recorded, and stands.
    }
    return isStopped() ? recorder.incident() : null;
  }

  /** The one way through a checkpoint. */
  private Clearance pass(
      Visit visit, Checkpoint at, @Nullable Dispatch dispatch, Supplier<Found> finding)
      throws IOException {
    // Find: who is asking, and for what.
    Found found = finding.get();

    // Decide. A body is taken in, and a login asked for, only if the request is not lost already.
    Mode mode = Mode.of(visit.settings());
    NextStep step = mode.decide(visit, found, at);
    if (step == NextStep.READ_BODY) {
      step = mode.decide(visit, visit.findInBody(), at);
    }
    if (step.asksForUser()) {
      step = mode.decide(visit, visit.findUser(step, dispatch), at);
    }

    // Record, before the caller or the application learns of the decision.
    recorder.waivers(visit, at);
    if (step == NextStep.REFUSE) {
      recorder.refusal(visit);
    } else if (step == NextStep.PERMIT && !recorder.permit(visit, at)) {
      step = mode.decide(visit, Found.UNWRITABLE_JOURNAL, at);
    }

    recorder.run(visit, step);

    // Answer.
    switch (step) {
      case PERMIT:
        Answer table = at == Checkpoint.EXECUTION ? PermissionsTable.answer(visit) : null;
        return table == null ? Clearance.FULL : stop(visit, table);
      case DEFER:
        return Clearance.FULL;
      case WITHHOLD_NAMES:
        return new Clearance(visit.hiddenFrom(dispatch));
      case AWAIT_LOGIN:
        state = isStopped() ? state : State.CHALLENGED;
        return Clearance.NONE;
      case ANSWER_PREFLIGHT:
        return stop(visit, Cors.answerPreflight(exchange));
      case ABANDON:
        return stop(visit, new Answer(400, "text/plain", "The request did not arrive whole.\n"));
      case REFUSE_UNRECORDED:
        recorder.countUnrecorded();
        return deny(
            visit,
            visit.names.all().get(0),
            Verdict.refusal(Reason.INTERNAL_ERROR, "the journal cannot be written"));
      default:
        JudgedName refused = requireNonNull(visit.names.firstRefused());
        return deny(visit, refused, requireNonNull(refused.verdict));
    }
  }

  private Clearance passOrFail(
      Visit visit, Checkpoint at, @Nullable Dispatch dispatch, Supplier<Found> finding)
      throws IOException {
    if (isStopped()) {
      return Clearance.NONE;
    }

    try {
      String lack =
          at == Checkpoint.PROGRAM
              ? null
              : hooks.lackedBy(
                  visit,
                  () ->
                      dispatch == null ? exchange.application() : dispatch.servlet().application(),
                  audit);
      return pass(visit, at, dispatch, lack == null ? finding : () -> visit.fail(lack, at));
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      String why = Escapes.terminal(Causes.describe(e));
      LOG.error("Sluice failed at the {} checkpoint: {}", at.label, why, e);
      return isStopped() ? Clearance.NONE : pass(visit, at, dispatch, () -> visit.fail(why, at));
    }
  }

  /**
   * The agent says that it is here.
   *
   * @param hasEntrypoints whether it has hooked those of the app that the request was sent to
   * @param finder whether a loader has a method to hook
   */
  public synchronized void agentIsHere(
      boolean hasEntrypoints, BiPredicate<HookPoint, ClassLoader> finder) {
    hooks.hasEntrypoints |= hasEntrypoints;
    hooks.finder = finder;
  }

  /** For each app that the request has come to, those of the policy that was then in force. */
  public synchronized List<List<Entrypoint>> entrypointsOnArrival() {
    List<List<Entrypoint>> all = new ArrayList<>(visits.size());
    visits.forEach(visit -> all.add(visit.entrypointsOnArrival));
    return all;
  }

  /** Adds a name that no source finds, for the next checkpoint to judge. */
  public synchronized void alsoNames(GuardedApp app, RequestedName name) {
    visitTo(app).names.add(name);
  }

  /** Whether the programs that the request is running may reach every one of these. */
  public synchronized boolean mayReach(List<Resource> entries) {
    return entries.stream().allMatch(entry -> !isStopped() && allows(entry));
  }

  /** Records that it may not. Returns the incident's id, or null if observe mode lets it. */
  public synchronized @Nullable String refuseResource(String resource, List<Resource> entries) {
    Resource entry =
        entries.stream().filter(each -> !allows(each)).findFirst().orElse(entries.get(0));
    Visit visit = latest();
    String app = visit == null ? live.summary(null).contextPath : visit.settings().contextPath();
    Outcome outcome = Mode.of(audit.policy().rules(), app).ofRefusal();
    JudgedName running = visit == null ? null : ResourceRule.firstOutside(entry, visit);
    String incident =
        recorder.resource(visit, running, resource, ResourceRule.describe(entry), outcome);
    return outcome == Outcome.REFUSED ? incident : null;
  }

  /** No program and no mode opens Sluice's own files to a request. Returns the incident's id. */
  public synchronized String refuseOwnFile(String resource) {
    Visit visit = latest();
    JudgedName running = visit == null ? null : visit.names.first(name -> !name.isPending());
    return recorder.resource(
        visit, running, resource, "one of Sluice's own files", Outcome.REFUSED);
  }

  /** Whether the request was sent to that application, or has been dispatched into it. */
  public synchronized boolean isFor(String contextPath) {
    return existingVisitTo(contextPath) != null
        || live.summary(latest()).contextPath.equals(contextPath);
  }

  /**
   * Work is being handed to another thread, which may need a summary of the request after its end.
   */
  public synchronized void outlive() {
    live.anySummary(latest());
  }

  /** The container is done with the request, and may reuse its objects from now on. */
  public synchronized void finish(int status) {
    if (live.isOver()) {
      return;
    }
    // A redirect, a challenge or a client error is the application turning the caller away.
    boolean served = !isStopped() && (status < 300 || status >= 500);
    visits.forEach(visit -> recorder.end(visit, served ? visit.unchecked() : null));
    live.end();
    recorder.finish();
  }

  /**
   * Whether Sluice has refused or answered the request, so that the application's reply is moot.
   */
  public synchronized boolean isStopped() {
    return state == State.STOPPED;
  }

  public synchronized boolean isOver() {
    return live.isOver();
  }

  /** Whether Sluice has had the container ask for a login, in place of running the request. */
  public synchronized boolean isChallenged() {
    return state == State.CHALLENGED;
  }

  /** Sends a refusal that is still due, if this thread may write the response. */
  public synchronized void sendRefusal() throws IOException {
    if (unsent != null && !live.isOver() && exchange.canAnswerNow()) {
      send(Clearance.NONE);
    }
  }

  private Clearance unjudged() throws IOException {
    return send(isStopped() ? Clearance.NONE : Clearance.FULL);
  }

  private Clearance deny(Visit visit, JudgedName name, Verdict verdict) {
    return stop(
        visit,
        Denial.of(
            visit.settings(),
            verdict,
            name.requested.name(),
            recorder.incident(),
            live.anySummary(visit)));
  }

  private Clearance stop(Visit visit, Answer answer) {
    state = State.STOPPED;
    unsent = Cors.share(answer, live.anySummary(visit).origins, visit.settings());
    return Clearance.NONE;
  }

  private Clearance send(Clearance clearance) throws IOException {
    Answer answer = unsent;
    if (answer != null) {
      unsent = null;
      exchange.answer(answer);
    }
    return clearance;
  }

  private boolean allows(Resource entry) {
    return ResourceRule.allows(entry, visits, () -> live.summary(latest()).path);
  }

  private @Nullable Visit latest() {
    return visits.isEmpty() ? null : visits.get(visits.size() - 1);
  }

  private @Nullable Visit existingVisitTo(String contextPath) {
    for (Visit visit : visits) {
      if (visit.settings().contextPath().equals(contextPath)) {
        return visit;
      }
    }
    return null;
  }

  private Visit visitTo(GuardedApp app) {
    Visit visit = existingVisitTo(app.settings().contextPath());
    if (visit == null) {
      visit = new Visit(app, exchange);
      visits.add(visit);
    }
    return visit;
  }
}
