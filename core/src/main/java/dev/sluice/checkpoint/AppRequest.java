package dev.sluice.checkpoint;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Reason;
import dev.sluice.finder.HiddenFields;
import dev.sluice.finder.NameSearch;
import dev.sluice.finder.RequestedName;
import dev.sluice.policy.App;
import dev.sluice.policy.Dialect;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One request to one guarded app. At each checkpoint it finds names and decides, and leaves
 * recording and answering to its caller.
 */
final class AppRequest {
  /** How far the request has come in this app. */
  private enum Stage {
    /** It came from another application, or the container turned it away before the entry. */
    UNSEARCHED,
    IN_FILTERS,
    PAST_FILTERS
  }

  final RequestNames names = new RequestNames();
  final RequestUser user;

  private final Exchange exchange;
  private final NameSearch search;
  private GuardedApp app;
  private Stage stage = Stage.UNSEARCHED;

  /** Whether a page has been kept from the names, which must then wait for no user. */
  private boolean withheld;

  private boolean preflight;

  AppRequest(GuardedApp app, Exchange exchange) {
    this.app = app;
    this.exchange = exchange;
    this.user = new RequestUser(exchange);
    this.search = new NameSearch(app.finder(), exchange);
  }

  GuardedApp app() {
    return app;
  }

  App settings() {
    return app.settings();
  }

  Dialect.Parameters parameters() {
    return search;
  }

  /** A name that the application was shown, and that no checkpoint was reached to judge. */
  @Nullable JudgedName unchecked() {
    return withheld ? null : names.firstPending();
  }

  Decision enter() throws IOException {
    if (Cors.isPreflight(exchange)) {
      if (new NameSearch(app.finder(), exchange).inPath().isEmpty()) {
        // It comes with no credentials, and is for the application's CORS filter to answer.
        preflight = true;
        return withholding();
      }
      if (Cors.isFromListedOrigin(exchange, settings())) {
        return settings().observes() ? Decision.AWAIT_USER : Decision.ANSWER_PREFLIGHT;
      }
    }
    stage = Stage.IN_FILTERS;
    identify(IdentityResolver.atEntry(app, exchange));
    boolean known = user.isKnownAtEntry(settings());
    // The URL goes first, so that a body is not taken in for a request that is already lost.
    names.addAll(search.inHead());
    if (refusesAny(Checkpoint.ENTRY, known)) {
      return Decision.REFUSE;
    }
    names.addAll(search.inBody(exchange));
    if (search.bodyBrokeOff()) {
      return abandon(Checkpoint.ENTRY, known);
    }
    requireName();
    if (refusesAny(Checkpoint.ENTRY, known)) {
      return Decision.REFUSE;
    }
    return names.firstPending() != null && settings().identity().isEstablishedLate()
        ? Decision.AWAIT_USER
        : conclude(Checkpoint.ENTRY, null);
  }

  Decision execute(Dispatch dispatch) throws IOException {
    user.noteAddress(dispatch);
    if (user.mayChange(settings())) {
      identify(IdentityResolver.atExecution(app, exchange, dispatch));
    }
    boolean direct = dispatch.kind() == Dispatch.Kind.REQUEST;
    if (preflight || (!direct && mustWithhold(dispatch))) {
      return withholdFrom(dispatch);
    }
    if (stage == Stage.UNSEARCHED) {
      names.addAll(direct ? search.inHead() : search.inHeadOfOther());
      names.addAll(search.inBody(exchange));
      if (search.bodyBrokeOff()) {
        return abandon(Checkpoint.EXECUTION, !user.who().isAnonymous());
      }
    } else if (stage == Stage.IN_FILTERS && !direct) {
      // A filter has dealt with the request itself, and now shows the result.
      names.all().forEach(name -> name.mayHaveRun = name.isPending());
    }
    stage = Stage.PAST_FILTERS;
    if (!direct) {
      names.addAll(namesAt(dispatch, search));
    }
    return refusesAny(Checkpoint.EXECUTION, !user.who().isAnonymous())
        ? Decision.REFUSE
        : conclude(Checkpoint.EXECUTION, dispatch);
  }

  /**
   * Judges what a method is about to run.
   *
   * @param filtered who the filters have signed in so far, if that can be asked
   * @param live whether the container's request can be asked anything from this thread
   */
  Decision admit(
      GuardedApp current, List<RequestedName> programs, @Nullable Caller filtered, boolean live) {
    if (current != app) {
      // Work can go on for long after its request, and a revocation must reach it.
      app = current;
      names.reopen(JudgedName.State.PERMITTED);
      names.reopen(JudgedName.State.REFUSED);
    }
    if (live) {
      user.noteAddress(filtered);
      if (user.mayChange(settings())) {
        identify(IdentityResolver.atExecution(app, exchange, filtered));
      }
      if (user.who().isAnonymous()
          && settings().authorizes()
          && RequestUser.usesContainerLogin(settings())) {
        // It is too late for a challenge, but the password may have come unasked.
        identify(
            IdentityResolver.of(
                settings().observes() ? exchange.presentedCaller() : exchange.authenticatedCaller(),
                app));
      }
    }
    programs.forEach(program -> names.add(program).reachedEntrypoint = true);
    return refusesAny(Checkpoint.PROGRAM, true) ? Decision.REFUSE : Decision.PERMIT;
  }

  /** Refuses the request because Sluice could not judge it. */
  Decision fail(String why, Checkpoint at) {
    String program = names.isEmpty() ? null : names.all().get(0).requested.name();
    JudgedName failure = new JudgedName(RequestedName.refused(program, Reason.INTERNAL_ERROR, why));
    failure.judge(app.judge(), user.who(), true, at);
    names.all().add(failure);
    return settings().observes() ? Decision.AWAIT_USER : Decision.REFUSE;
  }

  /** What a page must not be shown, after {@link Decision#WITHHOLD_NAMES}. */
  HiddenFields hiddenFrom(@Nullable Dispatch dispatch) {
    NameSearch own = new NameSearch(app.finder(), exchange);
    if (dispatch != null && dispatch.kind() != Dispatch.Kind.REQUEST) {
      namesAt(dispatch, own);
    }
    return own.hidingAllOthers();
  }

  /** The last chance to learn who is asking. After it, every name is permitted or refused. */
  private Decision conclude(Checkpoint at, @Nullable Dispatch dispatch) throws IOException {
    boolean loginDue = names.firstPending() != null && RequestUser.usesContainerLogin(settings());
    if (loginDue && settings().observes()) {
      // Observing changes nothing, so it neither challenges nor signs anyone in.
      identify(IdentityResolver.of(exchange.presentedCaller(), app));
    } else if (loginDue) {
      Exchange.Login login = exchange.logIn();
      if (login == Exchange.Login.CHALLENGED) {
        withheld = true;
        return Decision.CHALLENGED;
      }
      if (login == Exchange.Login.SIGNED_IN) {
        identify(IdentityResolver.atExecution(app, exchange, dispatch));
      }
    }
    return refusesAny(at, true) ? Decision.REFUSE : Decision.PERMIT;
  }

  private boolean mustWithhold(Dispatch dispatch) {
    boolean searched = stage != Stage.UNSEARCHED;
    boolean page =
        withheld
            || dispatch.kind() != Dispatch.Kind.INTERNAL
            || (searched && settings().conventions().isOpen(dispatch.targetPath()));
    // A request that the container turned away has not been searched, and need not be.
    return page && (!searched || (user.who().isAnonymous() && names.firstPending() != null));
  }

  /** The page itself is judged on what its dispatch names, apart from the request's own names. */
  private Decision withholdFrom(Dispatch dispatch) {
    if (dispatch.kind() == Dispatch.Kind.REQUEST) {
      requireName();
    } else {
      if (stage == Stage.UNSEARCHED && !preflight) {
        names.addAll(search.inHeadOfOther());
      }
      for (RequestedName own : namesAt(dispatch, new NameSearch(app.finder(), exchange))) {
        if (!own.verdict(app.judge(), user.who()).permits()) {
          names.add(own).judge(app.judge(), user.who(), true, Checkpoint.EXECUTION);
        }
      }
    }
    return refusesAny(Checkpoint.EXECUTION, false)
            || (names.firstRefused() != null && !settings().observes())
        ? Decision.REFUSE
        : withholding();
  }

  private Decision withholding() {
    withheld = true;
    return settings().observes() ? Decision.AWAIT_USER : Decision.WITHHOLD_NAMES;
  }

  private Decision abandon(Checkpoint at, boolean userIsKnown) {
    withheld = true;
    if (refusesAny(at, userIsKnown)) {
      return Decision.REFUSE;
    }
    return settings().observes() ? Decision.AWAIT_USER : Decision.ABANDONED;
  }

  private static List<RequestedName> namesAt(Dispatch dispatch, NameSearch search) {
    String target = dispatch.kind() == Dispatch.Kind.LOGIN_PAGE ? null : dispatch.targetPath();
    return search.inDispatch(
        target, dispatch.targetQuery(), dispatch.kind() == Dispatch.Kind.ERROR_PAGE);
  }

  private void requireName() {
    RequestedName refusal = names.isEmpty() ? search.refusalOfUnnamed() : null;
    if (refusal != null) {
      names.add(refusal);
    }
  }

  /** What was permitted to one user is not permitted to another who signs in on the way. */
  private void identify(Identity now) {
    if (user.become(now, settings())) {
      names.reopen(JudgedName.State.PERMITTED);
    }
  }

  private boolean refusesAny(Checkpoint at, boolean userIsKnown) {
    return !names.judge(app.judge(), user.who(), userIsKnown, at);
  }
}
