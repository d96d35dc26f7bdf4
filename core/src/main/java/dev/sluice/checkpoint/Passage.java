package dev.sluice.checkpoint;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.guard.GuardedApp;
import dev.sluice.policy.App;
import dev.sluice.policy.IdentitySource;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One request's way through one guarded app: what it has asked for, and how much of that has been
 * judged.
 *
 * <p>A claim is first <em>screened</em> by the guard, which needs no identity, and is
 * <em>cleared</em> once the folder rules have permitted it for a known identity. No servlet is
 * shown a claim that is not cleared.
 */
final class Passage {
  private final GuardedRequest visit;
  private final Exchange exchange;
  private final Claims claims;
  private GuardedApp app;
  private App settings;
  private Identity who = Identity.ANONYMOUS;
  private int screened;
  private int cleared;
  private boolean searched;
  private boolean withheld;

  Passage(GuardedRequest visit, GuardedApp app) {
    this.visit = visit;
    this.exchange = visit.exchange;
    this.app = app;
    this.settings = app.settings();
    this.claims = new Claims(app);
  }

  GuardedApp app() {
    return app;
  }

  Identity who() {
    return who;
  }

  List<Claim> claims() {
    return claims.all();
  }

  /** How many of the claims, from the first, are permitted: the programs that may be running. */
  int cleared() {
    return cleared;
  }

  /** A claim that no checkpoint was reached to judge, if there is one. */
  @Nullable Claim unchecked() {
    return isWaiting() && !withheld ? claims.all().get(cleared) : null;
  }

  NextStep enter() throws IOException {
    searched = true;
    who = IdentityResolver.atEntry(app, exchange);
    boolean known = !who.isAnonymous() || !mayYetSignIn();
    String path = exchange.path();
    claims.addPath(path, exchange, false);
    claims.addQuery(exchange);
    // The URL goes first, so that a body is not taken in for a request that is already lost.
    if (!judge(known, Checkpoint.ENTRY)) {
      return NextStep.STOP;
    }
    claims.addBody(exchange);
    claims.settleReplay();
    claims.requireName(path);
    if (!judge(known, Checkpoint.ENTRY)) {
      return NextStep.STOP;
    }
    if (isWaiting() && settings.identity().isEstablishedLate()) {
      return NextStep.PROCEED;
    }
    return conclude(Checkpoint.ENTRY, () -> IdentityResolver.atEntry(app, exchange));
  }

  NextStep execute(Dispatch dispatch) throws IOException {
    if (who.isAnonymous() || settings.identity().isEstablishedLate()) {
      identify(IdentityResolver.atExecution(app, exchange, dispatch));
    }
    boolean withhold = dispatch.kind() != Dispatch.Kind.REQUEST && mustWithhold(dispatch);
    if (!searched) {
      searchLate(withhold);
    }
    if (withhold) {
      return withhold(dispatch);
    }
    if (dispatch.kind() != Dispatch.Kind.REQUEST) {
      addDispatched(dispatch, claims);
    }
    if (!judge(!who.isAnonymous(), Checkpoint.EXECUTION)) {
      return NextStep.STOP;
    }
    NextStep course =
        conclude(Checkpoint.EXECUTION, () -> IdentityResolver.atExecution(app, exchange, dispatch));
    Answer table =
        course == NextStep.PROCEED ? PermissionsTable.answer(app.judge(), who, claims) : null;
    return table == null ? course : visit.answerWith(table);
  }

  /** Judges the argument of a method that runs a program. False if it must not run. */
  boolean admit(GuardedApp current, String argument, @Nullable Caller filtered) {
    if (current != app) {
      // Work can go on for long after its request, and a revocation must reach it.
      app = current;
      settings = current.settings();
      cleared = 0;
    }
    if (visit.isAtHand() && (who.isAnonymous() || settings.identity().isEstablishedLate())) {
      identify(IdentityResolver.atExecution(app, exchange, filtered));
    }
    if (visit.isAtHand() && who.isAnonymous() && settings.authorizes() && usesContainerLogin()) {
      // It is too late for a challenge, but the password may have come unasked.
      identify(IdentityResolver.of(exchange.presentedCaller(), app));
    }
    claims.add(Claim.toRun(settings.naming().nameOf(argument)));
    return judge(true, Checkpoint.PROGRAM) && visit.allow(this, Checkpoint.PROGRAM);
  }

  /** An error or async dispatch often skips the login filter, so nobody keeps the earlier user. */
  private void identify(Identity now) {
    String user = now.user();
    if (user == null) {
      return;
    }
    if (!user.equals(who.user())) {
      // What was cleared for one user is not cleared for another who signs in on the way.
      cleared = 0;
      if (settings.identity().kind() == IdentitySource.Kind.APPLICATION) {
        exchange.remember(user);
      }
    }
    who = now;
  }

  private boolean mayYetSignIn() {
    return settings.authorizes()
        && (settings.identity().isEstablishedLate() || usesContainerLogin());
  }

  private boolean usesContainerLogin() {
    IdentitySource.Kind kind = settings.identity().kind();
    return settings.guest() == null
        && (kind == IdentitySource.Kind.CONTAINER || kind == IdentitySource.Kind.APPLICATION);
  }

  private boolean isWaiting() {
    return cleared < claims.all().size();
  }

  private boolean mustWithhold(Dispatch dispatch) {
    boolean page =
        withheld
            || dispatch.kind() != Dispatch.Kind.INTERNAL
            || (searched && settings.naming().isOpen(dispatch.targetPath()));
    // A request that the container turned away has not been searched, and need not be.
    return page && (!searched || (who.isAnonymous() && isWaiting()));
  }

  /** For a request that came from another application, or that the container turned away. */
  private void searchLate(boolean queryOnly) {
    claims.addQuery(exchange);
    if (!queryOnly) {
      searched = true;
      claims.addBody(exchange);
      claims.settleReplay();
    }
  }

  /** The page itself is judged on what its dispatch names, apart from the request's own names. */
  private NextStep withhold(Dispatch dispatch) {
    withheld = true;
    if (!judge(false, Checkpoint.EXECUTION)) {
      return NextStep.STOP;
    }
    for (Claim claim : ownClaimsOf(dispatch).all()) {
      Verdict verdict = claim.verdict(app.judge(), who);
      if (!verdict.permits() && !visit.object(this, claim, verdict, Checkpoint.EXECUTION)) {
        return NextStep.STOP;
      }
    }
    return settings.observes() ? NextStep.PROCEED : NextStep.WITHHOLD_NAMES;
  }

  Claims ownClaimsOf(Dispatch dispatch) {
    Claims own = new Claims(app);
    addDispatched(dispatch, own);
    return own;
  }

  private void addDispatched(Dispatch dispatch, Claims into) {
    if (dispatch.kind() != Dispatch.Kind.LOGIN_PAGE) {
      into.addPath(dispatch.targetPath(), exchange, dispatch.kind() == Dispatch.Kind.ERROR_PAGE);
    }
    if (!Objects.equals(dispatch.targetQuery(), exchange.query())) {
      into.addQuery(dispatch, exchange);
      into.settleReplay();
    }
  }

  /** The last chance to learn who is asking. After it, every claim is cleared or refused. */
  private NextStep conclude(Checkpoint at, Supplier<Identity> afterLogin) throws IOException {
    boolean loginDue = isWaiting() && usesContainerLogin();
    if (loginDue && settings.observes()) {
      // Observing changes nothing, so it neither challenges nor signs anyone in.
      identify(IdentityResolver.of(exchange.presentedCaller(), app));
    } else if (loginDue) {
      Exchange.Login login = exchange.logIn();
      if (login == Exchange.Login.CHALLENGED) {
        withheld = true;
        return NextStep.STOP;
      }
      if (login == Exchange.Login.SIGNED_IN) {
        identify(afterLogin.get());
      }
    }
    return judge(true, at) && visit.allow(this, at) ? NextStep.PROCEED : NextStep.STOP;
  }

  /** False if the request is refused. Without a known identity, only the guard can refuse it. */
  private boolean judge(boolean identityKnown, Checkpoint at) {
    boolean clearing = identityKnown || !settings.authorizes();
    List<Claim> all = claims.all();
    for (int i = clearing ? cleared : screened; i < all.size(); i++) {
      Verdict verdict = all.get(i).verdict(app.judge(), who);
      boolean objects = !verdict.permits() && (clearing || !dependsOnIdentity(verdict));
      if (objects && !visit.object(this, all.get(i), verdict, at)) {
        return false;
      }
    }
    screened = all.size();
    cleared = clearing ? screened : cleared;
    return true;
  }

  private static boolean dependsOnIdentity(Verdict verdict) {
    return verdict.reason() == Reason.NOT_AUTHENTICATED || verdict.reason() == Reason.FOLDER_DENIED;
  }
}
