package dev.sluice.tomcat;

import dev.sluice.checkpoint.Answer;
import dev.sluice.code.Approvals;
import dev.sluice.guard.CannotStart;
import dev.sluice.guard.Guard;
import dev.sluice.log.Logs;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Guards the applications that a policy lists, from an Engine, a Host or a Context.
 *
 * <pre>{@code <Valve className="dev.sluice.tomcat.SluiceValve" policy="conf/sluice.yaml"/>}</pre>
 *
 * <p>Where this valve stands, nobody is signed in yet and a rewrite may still follow. So it judges
 * nothing itself: it places the checkpoints further in, and lets no request by until they are
 * there.
 */
public final class SluiceValve extends ValveBase {
  private static final Logger LOG = Logs.named("dev.sluice.tomcat");

  private final LifecycleListener beforeContainer = this::installBeforeApplications;
  private @Nullable String policy;
  private volatile @Nullable Installation installation;
  private volatile boolean leftToAgent;

  public SluiceValve() {
    super(true);
  }

  public @Nullable String getPolicy() {
    return policy;
  }

  /** The policy file, relative to {@code CATALINA_BASE}. */
  public void setPolicy(String policy) {
    this.policy = policy;
  }

  @Override
  public void setContainer(@Nullable Container container) {
    if (getContainer() != null) {
      getContainer().removeLifecycleListener(beforeContainer);
    }
    super.setContainer(container);
    if (container != null) {
      container.addLifecycleListener(beforeContainer);
    }
  }

  @Override
  public void invoke(Request request, Response response) throws IOException {
    Installation current = installation;
    if (current == null ? !leftToAgent : !current.covers(request)) {
      Answers.send(Answer.unavailable(), response);
      return;
    }
    try {
      if (current == null || !current.shutsOut(request)) {
        getNext().invoke(request, response);
      }
    } catch (Exception e) {
      SluiceValve.<RuntimeException>rethrow(e);
    } finally {
      if (current != null) {
        current.leaving(request);
      }
    }
  }

  @Override
  protected synchronized void startInternal() throws LifecycleException {
    install();
    super.startInternal();
  }

  @Override
  protected synchronized void stopInternal() throws LifecycleException {
    super.stopInternal();
    if (getContainer().getState() != LifecycleState.STOPPING) {
      uninstall();
      return;
    }
    // A container stops its valves first, while requests may still have refusals to record.
    getContainer()
        .addLifecycleListener(
            new LifecycleListener() {
              @Override
              public void lifecycleEvent(LifecycleEvent event) {
                if (event.getType().equals(Lifecycle.AFTER_STOP_EVENT)) {
                  event.getLifecycle().removeLifecycleListener(this);
                  uninstall();
                }
              }
            });
  }

  @Override
  protected void destroyInternal() throws LifecycleException {
    uninstall();
    super.destroyInternal();
  }

  /** A container starts its applications before its valves, too late to check their code. */
  private void installBeforeApplications(LifecycleEvent event) {
    if (!event.getType().equals(Lifecycle.BEFORE_START_EVENT)) {
      return;
    }
    try {
      install();
    } catch (LifecycleException e) {
      throw new IllegalStateException(e.getMessage());
    }
    Installation made = installation;
    if (made != null
        && getContainer() instanceof Context
        && Approvals.areNeededBy(made.guard().snapshot().policy().rules())) {
      made.requireApproved((Context) getContainer());
    }
  }

  private synchronized void install() throws LifecycleException {
    if (installation != null || leftToAgent) {
      return;
    }
    try {
      Path file = policyFile();
      leftToAgent = AgentPresence.guardsInPlaceOfValve(file);
      if (leftToAgent) {
        LOG.info("Sluice: the agent already enforces {}, so this Valve has nothing to add", file);
      } else {
        Internals.requireAll();
        installation = Installation.ofValve(getContainer(), Guard.acquire(file));
      }
    } catch (CannotStart e) {
      LOG.error(e.getMessage());
      throw new LifecycleException(e.getMessage());
    }
  }

  private synchronized void uninstall() {
    Installation stopped = installation;
    installation = null;
    if (stopped != null) {
      stopped.close();
    }
  }

  private Path policyFile() throws CannotStart {
    if (policy == null || policy.trim().isEmpty()) {
      // Tomcat only warns of a misspelt attribute.
      throw new CannotStart("the Valve names no policy; add policy=\"conf/sluice.yaml\" to it");
    }
    return getContainer().getCatalinaBase().toPath().resolve(policy);
  }

  /** Lets a ServletException through without naming it, as its package differs between Tomcats. */
  @SuppressWarnings("unchecked")
  private static <T extends Exception> void rethrow(Exception e) throws T {
    throw (T) e;
  }
}
