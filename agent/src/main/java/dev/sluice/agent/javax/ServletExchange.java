package dev.sluice.agent.javax;

import static java.util.Objects.requireNonNull;

import dev.sluice.agent.container.Adapter;
import dev.sluice.agent.container.Services;
import dev.sluice.checkpoint.Answer;
import dev.sluice.checkpoint.Caller;
import dev.sluice.checkpoint.Exchange;
import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.decision.Reason;
import dev.sluice.finder.RequestedName;
import dev.sluice.handler.WebApplication;
import dev.sluice.request.BodyHeaders;
import dev.sluice.request.ContainerBody;
import dev.sluice.request.UnreadableRequest;
import dev.sluice.servlet.javax.ServletDispatch;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.servlet.AsyncContext;
import javax.servlet.AsyncEvent;
import javax.servlet.AsyncListener;
import javax.servlet.DispatcherType;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/** A request in any container, as the checkpoints see it. */
final class ServletExchange implements Exchange, AsyncListener {
  /** Set only between dispatches, so that the application never sees it. */
  private static final String ATTRIBUTE = "dev.sluice.exchange";

  final GuardedRequest guarded;
  final BaseResponse response;
  private final SessionUsers sessionUsers;
  private final Applications applications;
  private final Adapter adapter;
  private final DrainedBody body;

  /** Where there is one, it is read in place of the other. */
  private final @Nullable ContainerBody rewindable;

  private final String contextPath;
  private final String path;
  private final @Nullable String query;
  private volatile @Nullable HttpServletRequest request;
  private volatile @Nullable Thread servingThread;
  private volatile boolean async;
  private volatile int status;

  ServletExchange(
      Services services,
      HttpServletRequest base,
      ServletResponse response,
      SessionUsers sessionUsers,
      Applications applications) {
    this.applications = applications;
    this.request = base;
    this.adapter = services.adapterOf(base);
    this.response = new BaseResponse(response, () -> adapter.abort(base));
    this.sessionUsers = sessionUsers;
    this.body =
        new DrainedBody(
            this::live,
            this::bodyHeaders,
            services.guard().spool(),
            adapter,
            cause -> refuseBody(services, cause));
    this.rewindable = adapter.body(base, this::bodyHeaders, services.guard().spool());
    // Jetty and Undertow change these in the request itself on a dispatch.
    this.contextPath = contextPathOf(base);
    this.path =
        Objects.toString(base.getServletPath(), "") + Objects.toString(base.getPathInfo(), "");
    this.query = base.getQueryString();
    this.guarded = new GuardedRequest(services.guard().audit(), this);
  }

  /** The exchange that an earlier dispatch of this request left for an async or error one. */
  static @Nullable ServletExchange resume(HttpServletRequest base) {
    Object left = base.getAttribute(ATTRIBUTE);
    if (!(left instanceof ServletExchange)) {
      return null;
    }
    base.removeAttribute(ATTRIBUTE);
    return ((ServletExchange) left).request == null ? null : (ServletExchange) left;
  }

  /** The application's own spelling of it, where the container tells that. */
  static String contextPathOf(HttpServletRequest request) {
    ServletContext context = request.getServletContext();
    return Objects.toString(
        context == null ? request.getContextPath() : context.getContextPath(), "");
  }

  boolean isInUnknownContainer() {
    return adapter == Adapter.UNKNOWN;
  }

  /** Only a forward can lead to one. */
  Set<String> loginPagesFor(HttpServletRequest dispatch) {
    return dispatch.getDispatcherType() == DispatcherType.FORWARD
        ? adapter.loginPages(live())
        : Collections.emptySet();
  }

  boolean isInProgress() {
    return servingThread != null || async;
  }

  HttpServletRequest withBody(HttpServletRequest current) {
    return body.giveBack(current, response.servletResponse());
  }

  synchronized void dispatching() {
    servingThread = Thread.currentThread();
  }

  /** Ends the exchange, unless another dispatch may follow. */
  void dispatched(boolean failed, ErrorPageWait errorPageWait) {
    HttpServletRequest base = live();
    status = failed ? 500 : response.status();
    AsyncContext context = AsyncContexts.of(base);
    async = context != null;
    if (!async && !failed && guarded.isStopped()) {
      body.discardRest(base);
    }
    if (!async && (status < 400 || guarded.isStopped())) {
      end();
      return;
    }
    guarded.outlive();
    base.setAttribute(ATTRIBUTE, this);
    servingThread = null;
    if (context != null) {
      context.addListener(this);
      body.dispatchReturned();
    } else {
      body.discardUnread();
      errorPageWait.thenRun(this::endIfIdle);
    }
  }

  private synchronized void endIfIdle() {
    if (!isInProgress()) {
      end();
    }
  }

  private void end() {
    try {
      guarded.finish(status);
    } finally {
      async = false;
      servingThread = null;
      request = null;
      response.forget();
      body.release();
      if (rewindable != null) {
        rewindable.release();
      }
    }
  }

  @Override
  public String method() {
    return live().getMethod();
  }

  @Override
  public String contextPath() {
    return contextPath;
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public @Nullable String query() {
    return query;
  }

  @Override
  public Charset queryCharset() {
    return adapter.queryCharset(live());
  }

  @Override
  public @Nullable String bodyEncoding() {
    return live().getCharacterEncoding();
  }

  @Override
  public List<String> headers(String name) {
    Enumeration<String> values = live().getHeaders(name);
    return values == null ? new ArrayList<>() : Collections.list(values);
  }

  @Override
  public List<String> headerNames() {
    return Collections.list(live().getHeaderNames());
  }

  /** Jetty and Undertow leave the header whole, and believe its start, which the caller wrote. */
  @Override
  public @Nullable String relayedClient() {
    return adapter.clientByAjp(live());
  }

  @Override
  public String client() {
    return live().getRemoteAddr();
  }

  @Override
  public String peer() {
    SocketAddress peer = adapter.peer(live());
    if (peer instanceof InetSocketAddress) {
      return ((InetSocketAddress) peer).getAddress().getHostAddress();
    }
    // The Servlet API lets a header replace the address. No network holds an empty one.
    return headers("Forwarded").isEmpty() && headers("X-Forwarded-For").isEmpty() ? client() : "";
  }

  @Override
  public ContainerBody body() {
    return rewindable == null ? body : rewindable;
  }

  @Override
  public WebApplication application() {
    return applications.of(live()).declaredBy(live().getServletContext());
  }

  /** The application is running by now, so this is refused as a call of an entry point is. */
  private void refuseBody(Services services, UnreadableRequest cause) {
    HttpServletRequest base = request;
    GuardedApp app = base == null ? null : services.guard().snapshot().app(contextPathOf(base));
    if (app != null) {
      RequestedName refused =
          RequestedName.refused(null, Reason.TOO_LARGE, requireNonNull(cause.getMessage()));
      guarded.admitPrograms(app, Collections.singletonList(refused), null);
    }
  }

  private BodyHeaders bodyHeaders() {
    return new BodyHeaders(
        headers("Content-Type"), headers("Content-Encoding"), live().getContentLengthLong());
  }

  @Override
  public Caller containerCaller() {
    return new ServletDispatch(live());
  }

  @Override
  public Login logIn() throws IOException {
    if (!response.canAnswer()) {
      return Login.UNAVAILABLE;
    }
    adapter.prepareLogin(live());
    LoginResponse login = new LoginResponse(response.servletResponse());
    try {
      live().authenticate(login);
    } catch (ServletException expected) {
      // Containers disagree on what this and the result mean, so only the effects count.
    }
    if (login.isChallenge()) {
      return Login.CHALLENGED;
    }
    return containerCaller().user() == null ? Login.UNAVAILABLE : Login.SIGNED_IN;
  }

  @Override
  public @Nullable Object sessionAttribute(String name) {
    HttpSession session = live().getSession(false);
    return session == null ? null : session.getAttribute(name);
  }

  @Override
  public @Nullable String rememberedUser() {
    return sessionUsers.of(live().getSession(false));
  }

  @Override
  public void remember(String user) {
    sessionUsers.remember(live().getSession(false), user);
  }

  @Override
  public void answer(Answer answer) throws IOException {
    response.send(answer);
  }

  @Override
  public boolean isServedByThisThread() {
    return Thread.currentThread() == servingThread;
  }

  @Override
  public boolean canAnswerNow() {
    HttpServletRequest base = request;
    return base != null
        && (isServedByThisThread() || (isInProgress() && base.isAsyncStarted()))
        && !response.servletResponse().isCommitted();
  }

  @Override
  public void onComplete(AsyncEvent event) {
    end();
  }

  @Override
  public void onTimeout(AsyncEvent event) {}

  @Override
  public void onError(AsyncEvent event) {}

  @Override
  public void onStartAsync(AsyncEvent event) {}

  private HttpServletRequest live() {
    return requireNonNull(request, "the request is over");
  }
}
