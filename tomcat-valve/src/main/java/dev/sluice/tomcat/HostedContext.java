package dev.sluice.tomcat;

import static java.util.Objects.requireNonNull;

import dev.sluice.code.HostedApp;
import dev.sluice.code.PinnedApp;
import dev.sluice.log.Logs;
import dev.sluice.text.Escapes;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Host;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Loader;
import org.apache.catalina.loader.WebappClassLoaderBase;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** One start of one of Tomcat's applications. */
final class HostedContext implements HostedApp {
  private static final Logger LOG = Logs.named("dev.sluice.tomcat");

  private final WeakReference<Context> context;
  private final String contextPath;
  private final String version;
  private final Path location;
  private final boolean inExecutableJar;
  private volatile WeakReference<@Nullable ClassLoader> loader = new WeakReference<>(null);
  private volatile boolean ended;

  HostedContext(Context context) {
    this.context = new WeakReference<>(context);
    contextPath = context.getPath().isEmpty() ? "/" : context.getPath();
    location =
        ((Host) context.getParent())
            .getAppBaseFile()
            .toPath()
            .resolve(Objects.toString(context.getDocBase(), ""));
    version = context.getWebappVersion();
    inExecutableJar =
        context.getDocBase() == null
            || context.getClass().getName().startsWith("org.springframework.boot.");
  }

  @Override
  public String contextPath() {
    return contextPath;
  }

  @Override
  public String title() {
    return version.isEmpty() ? contextPath : contextPath + "##" + version;
  }

  @Override
  public Path location() throws IOException {
    if (inExecutableJar) {
      throw new IOException(
          contextPath
              + " brings its own Tomcat, so its code runs before it can be checked; remove \"approved\"");
    }
    return location;
  }

  @Override
  public boolean isLoadedBy(ClassLoader other) {
    return loader.get() == other;
  }

  @Override
  public boolean hasEnded() {
    Context own = context.get();
    return ended || own == null || own.getState() == LifecycleState.FAILED;
  }

  @Override
  public void startAgain() {
    Context own = context.get();
    Container host = own == null ? null : own.getParent();
    try {
      if (own != null
          && host != null
          && host.getState().isAvailable()
          && host.findChild(own.getName()) == own
          && !own.getState().isAvailable()) {
        own.start();
      }
    } catch (LifecycleException e) {
      LOG.error("Sluice: {} still did not start", Escapes.terminal(contextPath), e);
    }
  }

  boolean isRunning(Context other) {
    return !ended && context.get() == other;
  }

  void end() {
    ended = true;
  }

  /** From the moment that it has a class loader, which Tomcat makes anew at each start. */
  void checkClasses(PinnedApp app) {
    Context own = requireNonNull(context.get());
    if (own.getLoader() != null) {
      checkClasses(app, own.getLoader());
      return;
    }
    own.addPropertyChangeListener(
        new PropertyChangeListener() {
          @Override
          public void propertyChange(PropertyChangeEvent change) {
            if (change.getNewValue() instanceof Loader) {
              own.removePropertyChangeListener(this);
              checkClasses(app, (Loader) change.getNewValue());
            }
          }
        });
  }

  private void checkClasses(PinnedApp app, Loader owner) {
    if (ended) {
      return;
    }
    if (!(owner instanceof Lifecycle) || ((Lifecycle) owner).getState().isAvailable()) {
      // With a loader of another kind the app stays unknown, and so is refused if it is pinned.
      if (owner.getClassLoader() instanceof WebappClassLoaderBase) {
        Internals.transformFirst(
            (WebappClassLoaderBase) owner.getClassLoader(),
            new ApprovedClasses(owner.getContext().getResources(), app));
        loader = new WeakReference<>(owner.getClassLoader());
      }
      return;
    }
    ((Lifecycle) owner)
        .addLifecycleListener(
            new LifecycleListener() {
              @Override
              public void lifecycleEvent(LifecycleEvent event) {
                if (event.getType().equals(Lifecycle.AFTER_START_EVENT)) {
                  event.getLifecycle().removeLifecycleListener(this);
                  checkClasses(app, owner);
                }
              }
            });
  }
}
