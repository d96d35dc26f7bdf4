package dev.sluice.agent.javax;

import static java.util.Objects.requireNonNull;

import dev.sluice.agent.container.AmbiguousPaths;
import dev.sluice.agent.container.Container;
import dev.sluice.agent.container.RejectedRequest;
import dev.sluice.agent.container.RequestContext;
import dev.sluice.agent.container.Services;
import dev.sluice.boot.Checks;
import dev.sluice.boot.ThreadContext;
import dev.sluice.checkpoint.Answer;
import dev.sluice.checkpoint.Caller;
import dev.sluice.checkpoint.Clearance;
import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.finder.HiddenFields;
import dev.sluice.finder.RequestedName;
import dev.sluice.servlet.javax.NamelessRequest;
import dev.sluice.servlet.javax.ServletDispatch;
import java.io.IOException;
import javax.servlet.DispatcherType;
import javax.servlet.Servlet;
import javax.servlet.ServletContext;
import javax.servlet.ServletRequest;
import javax.servlet.ServletRequestWrapper;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoints in any container, through the Servlet API alone. The first filter or servlet of a
 * request is its entry, and every servlet an execution.
 */
public final class ServletContainer implements Container {
  private final Services services;
  private final Applications applications;
  private final SessionUsers sessionUsers = new SessionUsers();
  private final ErrorPageWait errorPageWait = new ErrorPageWait();

  public ServletContainer(Services services) {
    this.services = services;
    this.applications = new Applications(services.guard().audit().inventory());
  }

  @Override
  public Checks.@Nullable Scope enter(
      Object subject, @Nullable Object response, @Nullable Object target, boolean judge)
      throws IOException {
    HttpServletRequest request = (HttpServletRequest) subject;
    Servlet servlet = target instanceof Servlet ? (Servlet) target : null;
    RequestContext context = RequestContext.ofThread();
    if (context instanceof Outermost && ((Outermost) context).encloses(request)) {
      context.reached(request);
      return target == null ? null : nested(((Outermost) context).exchange, request, servlet);
    }
    HttpServletRequest base = baseOf(request);
    if (services.isCheckedElsewhere(base.getClass())) {
      return null;
    }
    ServletExchange exchange = ServletExchange.resume(base);
    if (exchange == null) {
      exchange =
          new ServletExchange(
              services,
              base,
              (ServletResponse) requireNonNull(response),
              sessionUsers,
              applications);
    }
    Outermost outermost = new Outermost(exchange, request);
    try {
      return outermost.admit(target != null, servlet)
          ? outermost
          : new RejectedRequest(request, outermost);
    } catch (IOException | RuntimeException | Error e) {
      outermost.leave(e);
      throw e;
    }
  }

  @Override
  public Caller callerOf(Object servletRequest) {
    return new ServletDispatch((HttpServletRequest) servletRequest);
  }

  private Clearance enterApp(ServletExchange exchange, HttpServletRequest request, GuardedApp app)
      throws IOException {
    if (exchange.isInUnknownContainer()) {
      services.unknownContainer(baseOf(request).getClass());
    }
    RequestedName ambiguous =
        app.settings().namesNoProgram()
            ? null
            : AmbiguousPaths.refusalOf(exchange.path(), app.settings().conventions());
    if (ambiguous != null) {
      exchange.guarded.alsoNames(app, ambiguous);
    }
    Clearance clearance = exchange.guarded.enter(app);
    boolean pinned = clearance != Clearance.NONE && app.settings().approval() != null;
    return pinned
            && !services
                .guard()
                .approvals()
                .admitsRequest(
                    app, request.getServletContext().getClassLoader(), () -> exchange.guarded)
        ? Clearance.NONE
        : clearance;
  }

  private Checks.@Nullable Scope nested(
      ServletExchange exchange, HttpServletRequest request, @Nullable Servlet servlet)
      throws IOException {
    Nested nested = new Nested(exchange, request);
    try {
      HttpServletRequest admitted = execute(exchange, request, servlet);
      nested.request = admitted == null ? request : admitted;
      return admitted == null ? new RejectedRequest(request, nested) : nested;
    } catch (IOException | RuntimeException | Error e) {
      nested.leave(e);
      throw e;
    }
  }

  private @Nullable HttpServletRequest execute(
      ServletExchange exchange, HttpServletRequest request, @Nullable Servlet servlet)
      throws IOException {
    GuardedApp app = appOf(request);
    if (app == null) {
      return request;
    }
    ServletDispatch dispatch =
        new ServletDispatch(
            request,
            exchange.loginPagesFor(request),
            () ->
                applications
                    .of(request)
                    .callOf(
                        requireNonNull(servlet, "it is no servlet"), request.getServletContext()));
    HttpServletRequest admitted = dispatch.admit(exchange.guarded, app);
    ServletContext context = request.getServletContext();
    if (admitted != null
        && servlet != null
        && app.settings().approval() != null
        && !services
            .guard()
            .approvals()
            .admitsServlet(
                app,
                context.getClassLoader(),
                () -> exchange.guarded,
                servlet,
                dispatch::targetPath,
                context::getInitParameter)) {
      return null;
    }
    // Names withheld mean the body withheld. Else this may be the first that needs it given back.
    return admitted == request ? exchange.withBody(request) : admitted;
  }

  private @Nullable GuardedApp appOf(HttpServletRequest request) {
    return services.guard().snapshot().app(ServletExchange.contextPathOf(request));
  }

  private static HttpServletRequest baseOf(HttpServletRequest request) {
    ServletRequest base = request;
    while (base instanceof ServletRequestWrapper) {
      base = ((ServletRequestWrapper) base).getRequest();
    }
    return (HttpServletRequest) base;
  }

  /** A servlet that the application's own filter or dispatch has reached. */
  private static final class Nested implements Checks.Scope {
    private final ServletExchange exchange;
    private final boolean included;
    private HttpServletRequest request;

    Nested(ServletExchange exchange, HttpServletRequest request) {
      this.exchange = exchange;
      this.request = request;
      this.included = request.getDispatcherType() == DispatcherType.INCLUDE;
      exchange.response.including(included ? 1 : 0);
    }

    @Override
    public Object request() {
      return request;
    }

    /** An included servlet cannot set a status, so a refusal has to unwind to where it can. */
    @Override
    public @Nullable Throwable leave(@Nullable Throwable thrown) {
      exchange.response.including(included ? -1 : 0);
      return thrown == null && included && exchange.guarded.isStopped()
          ? new SecurityException("Sluice refused this request")
          : thrown;
    }
  }

  /** The first filter or servlet that the container itself calls, on any dispatch. */
  private final class Outermost extends RequestContext implements Checks.Scope {
    final ServletExchange exchange;
    private final boolean open = services.active().enter();
    private @Nullable HttpServletRequest request;
    private @Nullable ThreadContext earlier;

    Outermost(ServletExchange exchange, HttpServletRequest request) {
      super(
          exchange.guarded,
          ServletContainer.this,
          false,
          Thread.currentThread().getContextClassLoader());
      this.exchange = exchange;
      this.request = request;
      exchange.dispatching();
      earlier = ThreadContext.enter(this);
    }

    /** Work that the request handed to another thread may forward or include from there. */
    boolean encloses(HttpServletRequest inner) {
      DispatcherType type = inner.getDispatcherType();
      return (request != null && isOwnThread())
          || (exchange.isInProgress()
              && (type == DispatcherType.FORWARD || type == DispatcherType.INCLUDE));
    }

    boolean admit(boolean executes, @Nullable Servlet servlet) throws IOException {
      HttpServletRequest first = requireNonNull(request);
      HiddenFields hidden = null;
      if (first.getDispatcherType() == DispatcherType.REQUEST) {
        if (!open) {
          exchange.answer(Answer.unavailable());
          return false;
        }
        if (services
            .guard()
            .approvals()
            .refusesRequestTo(exchange.contextPath(), () -> exchange.guarded)) {
          return false;
        }
        GuardedApp app = appOf(first);
        String contextPath = exchange.contextPath();
        services.serving(
            exchange.guarded, contextPath, Thread.currentThread().getContextClassLoader());
        Clearance clearance = app == null ? Clearance.FULL : enterApp(exchange, first, app);
        if (clearance == Clearance.NONE) {
          return false;
        }
        hidden = clearance.hidden();
      }
      HttpServletRequest admitted =
          hidden == null ? exchange.withBody(first) : new NamelessRequest(first, hidden);
      reached(admitted);
      admitted = executes ? execute(exchange, admitted, servlet) : admitted;
      request = admitted == null ? first : admitted;
      return admitted != null;
    }

    @Override
    public Object request() {
      return requireNonNull(request);
    }

    @Override
    public @Nullable Throwable leave(@Nullable Throwable thrown) {
      Throwable outcome =
          (thrown instanceof Exception || thrown instanceof LinkageError)
                  && exchange.guarded.isStopped()
              ? null
              : thrown;
      try {
        exchange.guarded.sendRefusal();
        exchange.response.settle();
      } catch (IOException e) {
        outcome = e;
      } finally {
        left();
        request = null;
        ThreadContext.enter(earlier);
        earlier = null;
        services.active().leave();
      }
      exchange.dispatched(outcome != null, errorPageWait);
      return outcome;
    }
  }
}
