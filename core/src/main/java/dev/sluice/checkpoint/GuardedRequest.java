package dev.sluice.checkpoint;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.guard.Guard;
import dev.sluice.guard.GuardedApp;
import dev.sluice.guard.Outcome;
import dev.sluice.log.Logs;
import dev.sluice.policy.App;
import dev.sluice.policy.Resource;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * One request, from the first checkpoint that it meets to the end of the work that it starts. A
 * container makes one for each request and calls it at each checkpoint.
 *
 * <p>Any failure in here is a refusal. Methods are synchronized because async dispatches and work
 * handed to other threads arrive from anywhere. Only a login page ever runs under that lock.
 */
public final class GuardedRequest {
  private static final Logger LOG = Logs.named("dev.sluice.checkpoint");

  final Exchange exchange;
  private final Guard guard;
  private final RequestRecord record;
  private final List<Passage> passages = new ArrayList<>(1);
  private @Nullable RequestSummary facts;
  private @Nullable Answer unsent;
  private boolean stopped;
  private boolean over;

  public GuardedRequest(Guard guard, Exchange exchange) {
    this.guard = guard;
    this.exchange = exchange;
    this.record = new RequestRecord(guard, this);
  }

  /** The entry checkpoint: after the container's authenticator, before the application. */
  public synchronized NextStep enter(GuardedApp app) throws IOException {
    Passage passage = passageThrough(app);
    try {
      return deliver(stopped ? NextStep.STOP : passage.enter());
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      return deliver(failed(passage, Checkpoint.ENTRY, e));
    }
  }

  /** The execution checkpoint: after the application's filters, on every dispatch. */
  public synchronized NextStep execute(GuardedApp app, Dispatch dispatch) throws IOException {
    Passage passage = passageThrough(app);
    try {
      return deliver(stopped ? NextStep.STOP : passage.execute(dispatch));
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      return deliver(failed(passage, Checkpoint.EXECUTION, e));
    }
  }

  /** What a page must not be shown, after {@link NextStep#WITHHOLD_NAMES}. */
  public synchronized Withheld withheld(GuardedApp app, Dispatch dispatch) {
    Passage passage = passageThrough(app);
    return new Withheld(passage.app(), passage.ownClaimsOf(dispatch).all());
  }

  /**
   * The program checkpoint, for a method's argument. Null if it may run; else the incident's id.
   *
   * @param filtered who the application's filters have signed in so far, if that can be asked
   */
  public synchronized @Nullable String admitProgram(
      GuardedApp app, String argument, @Nullable Caller filtered) {
    Passage passage = passageThrough(app);
    try {
      if (!stopped && passage.admit(app, argument, filtered)) {
        return null;
      }
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      if (failed(passage, Checkpoint.PROGRAM, e) == NextStep.PROCEED) {
        return null;
      }
    }
    try {
      sendRefusal();
    } catch (IOException expected) {
      // The client has gone. The refusal is recorded, and stands.
    }
    return record.incident();
  }

  /** Whether the programs that the request is running may reach every one of these. */
  public synchronized boolean mayReach(List<Resource> entries) {
    for (int i = 0; i < entries.size(); i++) {
      if (stopped || !Reach.allows(entries.get(i), passages, this)) {
        return false;
      }
    }
    return true;
  }

  /** Records that it may not. Returns the incident's id, or null if observe mode lets it. */
  public synchronized @Nullable String refuseResource(String resource, List<Resource> entries) {
    Resource entry =
        entries.stream()
            .filter(e -> !Reach.allows(e, passages, this))
            .findFirst()
            .orElse(entries.get(0));
    Passage passage = latestPassage();
    GuardedApp app =
        guard
            .snapshot()
            .app(passage == null ? facts().contextPath : passage.app().settings().contextPath());
    boolean observes =
        app == null ? guard.snapshot().policy().rules().observes() : app.settings().observes();
    String incident =
        record.resource(
            passage,
            passage == null ? null : Reach.firstOutside(entry, passage),
            resource,
            "kept for programs beneath " + entry.roots(),
            observes ? Outcome.WOULD_REFUSE : Outcome.REFUSED);
    return observes ? null : incident;
  }

  /** No program and no mode opens Sluice's own files to a request. Returns the incident's id. */
  public synchronized String refuseOwnFile(String resource) {
    Passage passage = latestPassage();
    Claim running = passage == null || passage.cleared() == 0 ? null : passage.claims().get(0);
    return record.resource(
        passage, running, resource, "one of Sluice's own files", Outcome.REFUSED);
  }

  /** Whether the request was sent to that application, or has been dispatched into it. */
  public synchronized boolean isFor(String contextPath) {
    return existingPassage(contextPath) != null || facts().contextPath.equals(contextPath);
  }

  /** Work is being handed to another thread, which may need the request's facts after its end. */
  public synchronized void outlive() {
    if (facts == null) {
      facts();
    }
  }

  /** The container is done with the request, and may reuse its objects from now on. */
  public synchronized void finish(int status) {
    if (over) {
      return;
    }
    // A redirect, a challenge or a client error is the application turning the caller away.
    if (!stopped && (status < 300 || status >= 500)) {
      for (int i = 0; i < passages.size(); i++) {
        Claim unchecked = passages.get(i).unchecked();
        if (unchecked != null) {
          record.unchecked(passages.get(i), unchecked);
        }
      }
    }
    over = true;
    record.finish();
  }

  /**
   * Whether Sluice has refused or answered the request, so that the application's reply is moot.
   */
  public synchronized boolean isStopped() {
    return stopped;
  }

  /** Sends a refusal that is still due, if this thread may write the response. */
  public synchronized void sendRefusal() throws IOException {
    if (unsent != null && !over && exchange.canAnswerNow()) {
      deliver(NextStep.STOP);
    }
  }

  /** Whether the container's request can be asked anything from this thread. */
  boolean isAtHand() {
    return !over && exchange.isServedByThisThread();
  }

  /** Fresh while they can be, since a rewrite or a login may have changed them. */
  RequestSummary facts() {
    if (facts == null || isAtHand()) {
      facts = new RequestSummary(exchange, latestPassage());
    }
    return facts;
  }

  /** Records a refusal. True if observe mode lets the request go on. */
  boolean object(Passage passage, Claim claim, Verdict verdict, Checkpoint at) {
    App app = passage.app().settings();
    record.objection(passage, claim, verdict, at);
    if (!app.observes()) {
      deny(app, verdict, claim.name);
    }
    return app.observes();
  }

  /** Records a permitted run if the policy wants that. False if it must be, and cannot be. */
  boolean allow(Passage passage, Checkpoint at) {
    if (passage.claims().isEmpty() || record.allowed(passage, at)) {
      return true;
    }
    Verdict verdict = Verdict.refusal(Reason.INTERNAL_ERROR, "the journal cannot be written");
    deny(passage.app().settings(), verdict, passage.claims().get(0).name);
    return false;
  }

  NextStep answerWith(Answer answer) {
    unsent = answer;
    stopped = true;
    return NextStep.STOP;
  }

  private void deny(App app, Verdict verdict, @Nullable String program) {
    if (!stopped) {
      List<String> accept = (facts == null ? facts() : facts).accept;
      answerWith(Denial.of(app, verdict, program, record.incident(), accept));
    }
  }

  private NextStep deliver(NextStep course) throws IOException {
    Answer answer = unsent;
    if (answer != null) {
      unsent = null;
      exchange.answer(answer);
    }
    return course;
  }

  private NextStep failed(Passage passage, Checkpoint at, Throwable failure) {
    String why = Escapes.terminal(Causes.describe(failure));
    LOG.error("Sluice failed at the {} checkpoint: {}", at.label, why, failure);
    String program = passage.claims().isEmpty() ? null : passage.claims().get(0).name;
    Claim claim = Claim.refused(program, Reason.INTERNAL_ERROR, why);
    Verdict verdict = claim.verdict(passage.app().judge(), Identity.ANONYMOUS);
    return object(passage, claim, verdict, at) ? NextStep.PROCEED : NextStep.STOP;
  }

  private @Nullable Passage latestPassage() {
    return passages.isEmpty() ? null : passages.get(passages.size() - 1);
  }

  private @Nullable Passage existingPassage(String contextPath) {
    for (int i = 0; i < passages.size(); i++) {
      if (passages.get(i).app().settings().contextPath().equals(contextPath)) {
        return passages.get(i);
      }
    }
    return null;
  }

  private Passage passageThrough(GuardedApp app) {
    Passage passage = existingPassage(app.settings().contextPath());
    if (passage == null) {
      passage = new Passage(this, app);
      passages.add(passage);
    }
    return passage;
  }
}
