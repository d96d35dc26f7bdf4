package dev.sluice.agent.container;

import dev.sluice.status.Deployment;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An application as its container describes it. Read by reflection, since this runs before the
 * first request has shown which container's classes to link against.
 */
public final class DeployedApp {
  public final String server;
  public final String host;
  public final String path;
  public final String version;
  public final String content;
  public final boolean serving;

  /** Whether the server has deployed all that it starts with. */
  public final boolean serverStarted;

  public DeployedApp(
      String server,
      String host,
      String path,
      String version,
      Object context,
      boolean serving,
      boolean serverStarted) {
    this.server = server;
    this.host = host;
    this.path = path;
    this.version = version;
    this.content = serving ? Deployment.contentAt(text(context, "getRealPath", "/")) : "";
    this.serving = serving;
    this.serverStarted = serverStarted;
  }

  public static String text(Object target, String method, String... arguments) {
    return Objects.toString(call(target, method, arguments), "");
  }

  public static @Nullable Object call(Object target, String method, String... arguments) {
    Class<?>[] types = new Class<?>[arguments.length];
    Arrays.fill(types, String.class);
    try {
      return target.getClass().getMethod(method, types).invoke(target, (Object[]) arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          target.getClass().getName() + " does not answer " + method, e);
    }
  }
}
