package dev.sluice.agent.tomcat.javax;

import dev.sluice.agent.container.Container;
import dev.sluice.agent.container.RejectedRequest;
import dev.sluice.agent.container.RequestContext;
import dev.sluice.agent.container.Services;
import dev.sluice.boot.Checks;
import dev.sluice.boot.ThreadContext;
import dev.sluice.boot.WeakIdentityMap;
import dev.sluice.checkpoint.Answer;
import dev.sluice.checkpoint.Caller;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.guard.CannotStart;
import dev.sluice.servlet.javax.ServletDispatch;
import dev.sluice.tomcat.Answers;
import dev.sluice.tomcat.Installation;
import java.io.IOException;
import java.lang.ref.WeakReference;
import javax.servlet.http.HttpServletRequest;
import org.apache.catalina.Context;
import org.apache.catalina.Engine;
import org.apache.catalina.connector.CoyoteAdapter;
import org.apache.catalina.connector.Request;
import org.jspecify.annotations.Nullable;

/** Does for every Engine what the Valve would, and gives each request its context. */
public final class TomcatContainer implements Container {
  private final Services services;
  private final WeakIdentityMap<WeakReference<Installation>> installations =
      new WeakIdentityMap<>();

  public TomcatContainer(Services services) {
    this.services = services;
  }

  @Override
  public Checks.@Nullable Scope enter(
      Object subject, @Nullable Object response, @Nullable Object servlet, boolean judge)
      throws IOException {
    Request request =
        (Request)
            (subject instanceof Request
                ? subject
                : ((org.apache.coyote.Request) subject).getNote(CoyoteAdapter.ADAPTER_NOTES));
    Context context = request == null ? null : request.getContext();
    if (request == null || context == null) {
      return null;
    }
    Installation installation = installationOn((Engine) context.getParent().getParent());
    GuardedRequest guarded = installation.guardedRequestOf(request);
    ClassLoader loader = context.getLoader() == null ? null : context.getLoader().getClassLoader();
    if (judge && loader != null) {
      services.serving(guarded, context.getPath(), loader);
    }
    boolean covered = !judge || installation.covers(request);
    boolean open = services.active().enter() || !judge || request.isAsync();
    if (open && covered && judge && installation.shutsOut(request)) {
      installation.leaving(request);
      services.active().leave();
      return new RejectedRequest(request, null);
    }
    if (open && covered) {
      return new Serving(guarded, request, judge ? installation : null, loader);
    }
    services.active().leave();
    Answers.send(Answer.unavailable(), request.getResponse());
    return new RejectedRequest(request, null);
  }

  @Override
  public Caller callerOf(Object servletRequest) {
    return new ServletDispatch((HttpServletRequest) servletRequest);
  }

  @Override
  public void requireApproved(Object app) {
    Context context = (Context) app;
    if (context.getParent() != null) {
      installationOn((Engine) context.getParent().getParent()).requireApproved(context);
    }
  }

  /** An Engine keeps its installation alive, as a listener. */
  private Installation installationOn(Engine engine) {
    Installation installation = installed(engine);
    return installation == null ? install(engine) : installation;
  }

  private @Nullable Installation installed(Engine engine) {
    WeakReference<Installation> known = installations.get(engine);
    return known == null ? null : known.get();
  }

  private synchronized Installation install(Engine engine) {
    Installation installation = installed(engine);
    try {
      if (installation == null) {
        installation = new Installation(engine, services.guard());
        installations.put(engine, new WeakReference<>(installation));
      }
      return installation;
    } catch (CannotStart e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  private final class Serving extends RequestContext implements Checks.Scope {
    private final Request request;
    private final @Nullable Installation ending;
    private @Nullable ThreadContext earlier;

    Serving(
        GuardedRequest guarded,
        Request request,
        @Nullable Installation ending,
        @Nullable ClassLoader loader) {
      super(guarded, TomcatContainer.this, true, loader);
      this.request = request;
      this.ending = ending;
      earlier = ThreadContext.enter(this);
    }

    @Override
    public Object request() {
      return request;
    }

    @Override
    public @Nullable Throwable leave(@Nullable Throwable thrown) {
      left();
      // Tomcat may yet call a read listener on its way out. Its adapter's hook ends the context.
      if (ending == null || !request.isAsync()) {
        ThreadContext.enter(earlier);
      }
      earlier = null;
      try {
        if (ending != null) {
          ending.leaving(request);
        }
      } finally {
        services.active().leave();
      }
      return thrown;
    }
  }
}
