package dev.sluice.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.event.Outcome;
import dev.sluice.finder.HiddenFields;
import dev.sluice.finder.RequestedName;
import dev.sluice.log.Logs;
import dev.sluice.policy.App;
import dev.sluice.policy.Resource;
import dev.sluice.policy.Rules;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * One request, from the first checkpoint that it meets to the end of the work that it starts. A
 * container makes one for each request, and calls it at each checkpoint. There an {@link
 * AppRequest} finds names and decides, a {@link RequestRecorder} records, and then the request is
 * answered.
 *
 * <p>Any failure in here is a refusal. Methods are synchronized because async dispatches and work
 * handed to other threads arrive from anywhere. Only a login page ever runs under that lock.
 */
public final class GuardedRequest {
  private static final Logger LOG = Logs.named("dev.sluice.checkpoint");
  private static final String NEEDS_AGENT =
      "it is checked at entry points, which need the agent and the classes that they name";

  private final Audit audit;
  private final Exchange exchange;
  private final LiveRequest live;
  private final RequestRecorder recorder;
  private final List<AppRequest> requests = new ArrayList<>(1);

  private @Nullable Answer unsent;
  private boolean stopped;
  private boolean challenged;
  private boolean hooked;

  public GuardedRequest(Audit audit, Exchange exchange) {
    this.audit = audit;
    this.exchange = exchange;
    this.live = new LiveRequest(exchange);
    this.recorder = new RequestRecorder(audit, live);
  }

  /** The agent says that it has hooked the entry points of the app that the request was sent to. */
  public synchronized void entrypointsAreHooked() {
    hooked = true;
  }

  /** Adds a name that no source finds, for the next checkpoint to judge. */
  public synchronized void alsoNames(GuardedApp app, RequestedName name) {
    requestTo(app).names.add(name);
  }

  /** The entry checkpoint: after the container's authenticator, before the application. */
  public synchronized NextStep enter(GuardedApp app) throws IOException {
    return pass(app, Checkpoint.ENTRY, null);
  }

  /** The execution checkpoint: after the application's filters, on every dispatch. */
  public synchronized NextStep execute(GuardedApp app, Dispatch dispatch) throws IOException {
    return pass(app, Checkpoint.EXECUTION, dispatch);
  }

  /**
   * What must be hidden, after {@link NextStep#WITHHOLD_NAMES}. At the entry there is no dispatch.
   */
  public synchronized HiddenFields hiddenFrom(GuardedApp app, @Nullable Dispatch dispatch) {
    return requestTo(app).hiddenFrom(dispatch);
  }

  /**
   * The program checkpoint, for the names in a method's call. Null if it may run; else the
   * incident's id.
   *
   * @param filtered who the application's filters have signed in so far, if that can be asked
   */
  public synchronized @Nullable String admitPrograms(
      GuardedApp app, List<RequestedName> programs, @Nullable Caller filtered) {
    AppRequest request = requestTo(app);
    if (!stopped) {
      try {
        settle(
            request, request.admit(app, programs, filtered, live.isAtHand()), Checkpoint.PROGRAM);
      } catch (RuntimeException | LinkageError | StackOverflowError e) {
        failed(request, Checkpoint.PROGRAM, e);
      }
    }
    try {
      sendRefusal();
    } catch (IOException expected) {
      // The client has gone. The refusal is recorded, and stands.
    }
    return stopped ? recorder.incident() : null;
  }

  /** Whether the programs that the request is running may reach every one of these. */
  public synchronized boolean mayReach(List<Resource> entries) {
    for (int i = 0; i < entries.size(); i++) {
      if (stopped || !allows(entries.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** Records that it may not. Returns the incident's id, or null if observe mode lets it. */
  public synchronized @Nullable String refuseResource(String resource, List<Resource> entries) {
    Resource entry =
        entries.stream().filter(each -> !allows(each)).findFirst().orElse(entries.get(0));
    AppRequest request = latest();
    Rules rules = audit.policy().rules();
    App app =
        rules.app(
            request == null ? live.summary(null).contextPath : request.settings().contextPath());
    boolean observes = app == null ? rules.observes() : app.observes();
    String incident =
        recorder.resource(
            request,
            request == null ? null : ResourceRule.firstOutside(entry, request),
            resource,
            ResourceRule.describe(entry),
            observes ? Outcome.WOULD_REFUSE : Outcome.REFUSED);
    return observes ? null : incident;
  }

  /** No program and no mode opens Sluice's own files to a request. Returns the incident's id. */
  public synchronized String refuseOwnFile(String resource) {
    AppRequest request = latest();
    JudgedName running =
        request == null
            ? null
            : request.names.all().stream()
                .filter(name -> !name.isPending())
                .findFirst()
                .orElse(null);
    return recorder.resource(
        request, running, resource, "one of Sluice's own files", Outcome.REFUSED);
  }

  /** Whether the request was sent to that application, or has been dispatched into it. */
  public synchronized boolean isFor(String contextPath) {
    return existingRequestTo(contextPath) != null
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
    for (int i = 0; i < requests.size(); i++) {
      AppRequest request = requests.get(i);
      audit.noteEnd(request.settings().contextPath(), !request.names.isEmpty());
      if (request.settings().observes()) {
        recorder.observations(request);
      }
      // A redirect, a challenge or a client error is the application turning the caller away.
      JudgedName unchecked =
          !stopped && (status < 300 || status >= 500) ? request.unchecked() : null;
      if (unchecked != null) {
        recorder.unchecked(request, unchecked);
      }
    }
    live.end();
    recorder.finish();
  }

  /**
   * Whether Sluice has refused or answered the request, so that the application's reply is moot.
   */
  public synchronized boolean isStopped() {
    return stopped;
  }

  /** Whether Sluice has had the container ask for a login, in place of running the request. */
  public synchronized boolean isChallenged() {
    return challenged;
  }

  /** Sends a refusal that is still due, if this thread may write the response. */
  public synchronized void sendRefusal() throws IOException {
    if (unsent != null && !live.isOver() && exchange.canAnswerNow()) {
      send();
    }
  }

  private NextStep pass(GuardedApp app, Checkpoint at, @Nullable Dispatch dispatch)
      throws IOException {
    AppRequest request = requestTo(app);
    NextStep next = NextStep.STOP;
    try {
      if (!stopped && lacksAgent(request)) {
        next = settle(request, request.fail(NEEDS_AGENT, at), at);
      } else if (!stopped) {
        next = settle(request, dispatch == null ? request.enter() : request.execute(dispatch), at);
      }
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      next = failed(request, at, e);
    }
    send();
    return next;
  }

  /** Records a decision, and prepares the answer if Sluice is to give one. */
  private NextStep settle(AppRequest request, Decision decision, Checkpoint at) {
    // A record is worth more with its user, whom the filters may be about to sign in.
    boolean userIsDue =
        at == Checkpoint.ENTRY
            && request.user.who().isAnonymous()
            && request.settings().identity().isEstablishedLate();
    if (request.settings().observes() && !userIsDue) {
      recorder.observations(request);
    }
    switch (decision) {
      case PERMIT:
        return permit(request, at);
      case AWAIT_USER:
        return NextStep.PROCEED;
      case WITHHOLD_NAMES:
        return NextStep.WITHHOLD_NAMES;
      case CHALLENGED:
        challenged = true;
        return NextStep.STOP;
      case ABANDONED:
        return answer(
            request, new Answer(400, "text/plain", "The request did not arrive whole.\n"));
      case ANSWER_PREFLIGHT:
        return answer(request, Cors.answerPreflight(exchange));
      default:
        JudgedName name = requireNonNull(request.names.firstRefused());
        return deny(request, name, requireNonNull(name.verdict), recorder.refusal(request, name));
    }
  }

  private NextStep permit(AppRequest request, Checkpoint at) {
    String unrecorded =
        request.names.firstRefused() == null ? recorder.permission(request, at) : null;
    if (unrecorded != null) {
      return deny(
          request,
          request.names.all().get(0),
          Verdict.refusal(Reason.INTERNAL_ERROR, "the journal cannot be written"),
          unrecorded);
    }
    Answer table = at == Checkpoint.EXECUTION ? PermissionsTable.answer(request) : null;
    return table == null ? NextStep.PROCEED : answer(request, table);
  }

  private NextStep deny(AppRequest request, JudgedName name, Verdict verdict, String incident) {
    return answer(
        request,
        Denial.of(
            request.settings(),
            verdict,
            name.requested.name(),
            incident,
            live.anySummary(request).accept));
  }

  private NextStep answer(AppRequest request, Answer answer) {
    stopped = true;
    unsent = Cors.share(answer, live.anySummary(request).origins, request.settings());
    return NextStep.STOP;
  }

  private void send() throws IOException {
    Answer answer = unsent;
    if (answer != null) {
      unsent = null;
      exchange.answer(answer);
    }
  }

  private NextStep failed(AppRequest request, Checkpoint at, Throwable failure) {
    String why = Escapes.terminal(Causes.describe(failure));
    LOG.error("Sluice failed at the {} checkpoint: {}", at.label, why, failure);
    return stopped ? NextStep.STOP : settle(request, request.fail(why, at), at);
  }

  /** In observe mode that is only logged. */
  private boolean lacksAgent(AppRequest request) {
    if (hooked || request.settings().entrypoints().isEmpty()) {
      return false;
    }
    if (request.app().isFirstWarningOf(NEEDS_AGENT)) {
      LOG.error(
          "Sluice: {} {}, because {}; for the agent, run: sluice install --agent",
          Escapes.terminal(request.settings().contextPath()),
          request.settings().observes() ? "cannot be observed" : "is refused",
          NEEDS_AGENT);
    }
    return !request.settings().observes();
  }

  private boolean allows(Resource entry) {
    return ResourceRule.allows(entry, requests, () -> live.summary(latest()).path);
  }

  private @Nullable AppRequest latest() {
    return requests.isEmpty() ? null : requests.get(requests.size() - 1);
  }

  private @Nullable AppRequest existingRequestTo(String contextPath) {
    for (int i = 0; i < requests.size(); i++) {
      if (requests.get(i).settings().contextPath().equals(contextPath)) {
        return requests.get(i);
      }
    }
    return null;
  }

  private AppRequest requestTo(GuardedApp app) {
    AppRequest request = existingRequestTo(app.settings().contextPath());
    if (request == null) {
      request = new AppRequest(app, exchange);
      requests.add(request);
    }
    return request;
  }
}
