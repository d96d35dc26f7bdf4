package dev.sluice.tomcat;

import dev.sluice.code.Approvals;
import dev.sluice.code.PinnedApp;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.ContainerEvent;
import org.apache.catalina.ContainerListener;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Wrapper;
import org.apache.catalina.util.LifecycleBase;
import org.jspecify.annotations.Nullable;

/** Lets an application beneath one container start only with approved code, and load no other. */
final class CodeGate implements LifecycleListener, ContainerListener {
  private static final String JSP_SERVLET = "org.apache.jasper.servlet.JspServlet";

  /** By name, as a Tomcat need not have Jasper. */
  private static final String COMPILER = "dev.sluice.tomcat.ApprovedCompiler";

  private final Container top;
  private final Approvals approvals;

  private boolean open;
  private volatile boolean closed;

  CodeGate(Container top, Approvals approvals) {
    this.top = top;
    this.approvals = approvals;
  }

  /** Nothing is touched before a policy needs this. */
  synchronized void open() {
    if (!open) {
      open = true;
      follow(top);
    }
  }

  void close() {
    closed = true;
    Installation.forAllBeneath(
        top,
        container -> {
          container.removeLifecycleListener(this);
          container.removeContainerListener(this);
        });
  }

  /** Also for a start that began before the gate was open. */
  void requireMayStart(Context context) {
    if (context.getState() == LifecycleState.STARTING_PREP && running(context) == null) {
      starting(context);
    }
  }

  @Override
  public void lifecycleEvent(LifecycleEvent event) {
    Context context = (Context) event.getLifecycle();
    if (event.getType().equals(Lifecycle.BEFORE_START_EVENT)) {
      requireMayStart(context);
    } else if (event.getType().equals(Lifecycle.AFTER_START_EVENT)) {
      addIfNew(context);
    } else if (event.getType().equals(Lifecycle.AFTER_STOP_EVENT)) {
      end(context);
    }
  }

  /** A servlet that is declared by a page may be compiled before any request. */
  @Override
  public void containerEvent(ContainerEvent event) {
    Context context = (Context) event.getContainer();
    Object servlet =
        event.getType().equals("addServletMapping")
            ? context.findChild(context.findServletMapping((String) event.getData()))
            : event.getData();
    if (servlet instanceof Wrapper
        && JSP_SERVLET.equals(((Wrapper) servlet).getServletClass())
        && approvals.pins(context.getPath())
        && !AgentPresence.isAttached()) {
      ((Wrapper) servlet).addInitParameter("compilerClassName", COMPILER);
    }
  }

  private void follow(Container container) {
    if (closed) {
      return;
    }
    if (container instanceof Context) {
      container.addLifecycleListener(this);
      container.addContainerListener(this);
      if (container.getState().isAvailable()) {
        addIfNew((Context) container);
      }
    } else {
      Internals.beforeEachChildStarts(container, this::follow);
      Stream.of(container.findChildren()).forEach(this::follow);
    }
  }

  private void starting(Context context) {
    PinnedApp app = add(context);
    try {
      approvals.requireMayStart(app);
    } catch (SecurityException refused) {
      end(context);
      failAlone(context);
      throw refused;
    }
  }

  /** Two Valves with one policy, or a Valve and the agent, may reach the same application. */
  private @Nullable HostedContext running(Context context) {
    return approvals.apps().stream()
        .map(PinnedApp::hosted)
        .filter(HostedContext.class::isInstance)
        .map(HostedContext.class::cast)
        .filter(hosted -> hosted.isRunning(context))
        .findFirst()
        .orElse(null);
  }

  private void end(Context context) {
    Optional.ofNullable(running(context)).ifPresent(HostedContext::end);
  }

  private void addIfNew(Context context) {
    synchronized (approvals) {
      if (running(context) == null) {
        add(context);
      }
    }
  }

  private PinnedApp add(Context context) {
    HostedContext hosted = new HostedContext(context);

    PinnedApp app = approvals.add(hosted);
    if (!AgentPresence.isAttached()) {
      app.pages().compileWith(COMPILER);
    }
    hosted.checkClasses(app);
    return app;
  }

  /** A Context in {@code server.xml} would take its Host down with it. */
  private static void failAlone(Context context) {
    try {
      if (context instanceof LifecycleBase
          && context.getParent().getState() == LifecycleState.STARTING_PREP) {
        ((LifecycleBase) context).setThrowOnFailure(false);
      }
    } catch (NoSuchMethodError expected) {
      // So old a Tomcat does not start.
    }
  }
}
