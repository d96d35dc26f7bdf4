package dev.sluice.agent.container;

import dev.sluice.boot.Checks;
import dev.sluice.checkpoint.Caller;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The agent's way into one kind of container. */
public interface Container {
  /**
   * Null if there is nothing to do on the way out.
   *
   * @param servlet the one that is about to run, if this is not a filter or the container itself
   * @param judge whether this is a place where the request can still be stopped for what it names
   */
  Checks.@Nullable Scope enter(
      Object request, @Nullable Object response, @Nullable Object servlet, boolean judge)
      throws IOException;

  /** Who is signed in, according to a servlet request. */
  Caller callerOf(Object servletRequest);

  /**
   * For the container's own object for an application, where it has its own gate.
   *
   * @throws SecurityException if that may not start
   */
  default void requireApproved(Object app) {}
}
