package dev.sluice.checkpoint;

import static java.util.Collections.emptyList;

import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.finder.HiddenFields;
import dev.sluice.finder.NameSearch;
import dev.sluice.finder.RequestedName;
import dev.sluice.policy.App;
import dev.sluice.policy.Conventions;
import dev.sluice.policy.Entrypoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One request's stay in one guarded app. It finds who is asking and for what, and leaves the
 * verdict on each name to {@link Decider}.
 */
final class Visit {
  /** How far the request has come in this app. */
  private enum Stage {
    /** It came from another application, or the container turned it away before the entry. */
    UNSEARCHED,

    /** It comes with no credentials, and is for the application's CORS filter to answer. */
    PREFLIGHT,
    IN_FILTERS,
    PAST_FILTERS
  }

  final RequestNames names = new RequestNames();
  final VisitHandlers handlers = new VisitHandlers();
  final RequestUser user;
  final NameSearch search;
  final List<Entrypoint> entrypointsOnArrival;

  private final Exchange exchange;
  private GuardedApp app;
  private Stage stage = Stage.UNSEARCHED;
  private List<RequestedName> namesOfPage = emptyList();

  /** Whether the request has turned off to a page, so that its pending names will not run. */
  private boolean diverted;

  Visit(GuardedApp app, Exchange exchange) {
    this.app = app;
    this.exchange = exchange;
    this.entrypointsOnArrival = app.policy().entrypoints();
    this.user = new RequestUser(exchange);
    this.search = new NameSearch(app.finder(), exchange);
  }

  GuardedApp app() {
    return app;
  }

  App settings() {
    return app.settings();
  }

  Found findAtEntry() {
    user.locate(app);
    Verdict outside = app.judge().networks().refusalByApp(user.who());
    if (outside == null && Cors.isPreflight(exchange)) {
      if (new NameSearch(app.finder(), exchange).inPath().isEmpty()) {
        stage = Stage.PREFLIGHT;
        return divert(Found.PAGE);
      }
      if (Cors.isFromListedOrigin(exchange, settings())) {
        return Found.LISTED_PREFLIGHT;
      }
    }
    stage = Stage.IN_FILTERS;
    reopenIf(user.identify(app, null));
    names.addAll(search.inHead());
    if (outside != null && names.isEmpty()) {
      // An app's own "from" also keeps its files and its open pages.
      names.add(RequestedName.refused(null, Reason.NETWORK_DENIED, outside.rule()));
    }
    return Found.HEAD;
  }

  Found findInBody() {
    names.addAll(search.inBody(exchange.body()));
    if (search.bodyBrokeOff()) {
      return divert(Found.BROKEN_BODY);
    }
    requireName();
    return Found.ALL_NAMES;
  }

  Found findAtExecution(Dispatch dispatch) {
    reopenIf(user.identify(app, dispatch));
    boolean direct = dispatch.kind() == Dispatch.Kind.REQUEST;
    if (stage == Stage.PREFLIGHT || (!direct && isPageAheadOfPermit(dispatch))) {
      return findAtPage(dispatch);
    }
    if (stage == Stage.UNSEARCHED) {
      names.addAll(direct ? search.inHead() : search.inHeadOfOther());
      names.addAll(search.inBody(exchange.body()));
      if (search.bodyBrokeOff()) {
        return divert(Found.BROKEN_BODY);
      }
    } else if (stage == Stage.IN_FILTERS && !direct) {
      // A filter has dealt with the request itself, and now shows the result.
      names.all().forEach(name -> name.mayHaveRun = name.isPending());
    }
    stage = Stage.PAST_FILTERS;
    if (!direct) {
      names.addAll(namesAt(dispatch, search));
    }
    names.addAll(handlerAt(dispatch, false));
    return Found.ALL_NAMES;
  }

  /**
   * @param filtered who the filters have signed in so far, if that can be asked
   * @param live whether the container's request can be asked anything from this thread
   */
  Found findInCall(
      GuardedApp current, List<RequestedName> called, @Nullable Caller filtered, boolean live) {
    if (current != app) {
      // Work can go on for long after its request, and a revocation must reach it.
      app = current;
      names.move(JudgedName.State.PERMITTED, JudgedName.State.FOUND);
      names.move(JudgedName.State.WAIVED, JudgedName.State.FOUND);
    }
    reopenIf(live && user.identify(app, filtered));
    List<RequestedName> programs = unlessOpen(called);
    programs.forEach(program -> names.add(program).reachedEntrypoint = true);
    boolean mayHavePassword =
        !programs.isEmpty()
            && live
            && user.who().isAnonymous()
            && settings().authorizes()
            && RequestUser.usesContainerLogin(settings());
    return mayHavePassword ? Found.UNCHECKED_PASSWORD : Found.ALL_NAMES_AND_USER;
  }

  /** The last chance to learn who is asking. A FORM login forwards to its page from in here. */
  Found findUser(NextStep how, @Nullable Dispatch dispatch) throws IOException {
    if (how != NextStep.LOG_IN) {
      Caller caller =
          how == NextStep.CHECK_PASSWORD
              ? exchange.authenticatedCaller()
              : exchange.presentedCaller();
      reopenIf(user.become(caller, app));
      return Found.ALL_NAMES_AND_USER;
    }
    Exchange.Login login = exchange.logIn();
    reopenIf(login == Exchange.Login.SIGNED_IN && user.identify(app, dispatch));
    return login == Exchange.Login.CHALLENGED ? divert(Found.CHALLENGE) : Found.ALL_NAMES_AND_USER;
  }

  /**
   * Code that is not approved is refused to anyone, so the request's other names stay as they are.
   */
  Found findInCode(RequestedName code, boolean live) {
    if (live && settings().onlyApproves()) {
      user.identify(app, null); // For the record, as no checkpoint has asked.
    }
    names.add(code).refuse(Checkpoint.PROGRAM);
    return Found.FAILURE;
  }

  /** Sluice could not judge the request. Nothing that may have caused that is called again. */
  Found fail(String why, Checkpoint at) {
    String program = names.isEmpty() ? null : names.all().get(0).requested.name();
    JudgedName failure = new JudgedName(RequestedName.refused(program, Reason.INTERNAL_ERROR, why));
    failure.refuse(at);
    names.all().add(failure);
    return Found.FAILURE;
  }

  /** What a page's own dispatch names, apart from the request's names. It is given out once. */
  List<RequestedName> takeNamesOfPage() {
    List<RequestedName> own = namesOfPage;
    namesOfPage = emptyList();
    return own;
  }

  /** At the entry there is no dispatch. */
  HiddenFields hiddenFrom(@Nullable Dispatch dispatch) {
    NameSearch own = new NameSearch(app.finder(), exchange);
    if (dispatch != null && dispatch.kind() != Dispatch.Kind.REQUEST) {
      namesAt(dispatch, own);
    }
    return own.hidingAllOthers();
  }

  /** A name that the application was shown, and that no checkpoint was reached to judge. */
  @Nullable JudgedName unchecked() {
    return diverted ? null : names.firstPending();
  }

  private boolean isPageAheadOfPermit(Dispatch dispatch) {
    boolean searched = stage != Stage.UNSEARCHED;
    boolean page =
        diverted
            || dispatch.kind() != Dispatch.Kind.INTERNAL
            || (searched && settings().conventions().isOpen(dispatch.targetPath()));
    // A request that the container turned away has not been searched, and need not be.
    return page && (!searched || (user.who().isAnonymous() && names.firstPending() != null));
  }

  private Found findAtPage(Dispatch dispatch) {
    if (dispatch.kind() == Dispatch.Kind.REQUEST) {
      requireName();
    } else {
      if (stage == Stage.UNSEARCHED) {
        names.addAll(search.inHeadOfOther());
      }
      namesOfPage = namesAt(dispatch, new NameSearch(app.finder(), exchange));
    }
    // A preflight that no filter has answered would run the servlet.
    namesOfPage = new ArrayList<>(namesOfPage);
    namesOfPage.addAll(handlerAt(dispatch, true));
    return divert(Found.PAGE);
  }

  private List<RequestedName> handlerAt(Dispatch dispatch, boolean aheadOfPermit) {
    return settings().conventions().judgesHandlers()
        ? unlessOpen(handlers.at(dispatch, aheadOfPermit))
        : emptyList();
  }

  /** A program that needs no login is not judged, unless a {@code from} keeps this caller out. */
  private List<RequestedName> unlessOpen(List<RequestedName> programs) {
    Conventions conventions = settings().conventions();
    if (!conventions.opensPrograms() || conventions.open().isEmpty()) {
      return programs;
    }
    List<RequestedName> judged = new ArrayList<>(programs);
    judged.removeIf(name -> name.isOpenTo(user.who(), app.judge()));
    return judged;
  }

  private Found divert(Found found) {
    diverted = true;
    return found;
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
  private void reopenIf(boolean otherUser) {
    if (otherUser) {
      names.move(JudgedName.State.PERMITTED, JudgedName.State.FOUND);
    }
  }
}
