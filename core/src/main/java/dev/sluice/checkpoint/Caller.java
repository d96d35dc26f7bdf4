package dev.sluice.checkpoint;

import org.jspecify.annotations.Nullable;

/** Who is signed in, according to a container or an application's filters. */
public interface Caller {
  @Nullable String user();

  boolean hasRole(String role);

  /** The caller's address, if filters may have changed it from the container's. */
  default @Nullable String address() {
    return null;
  }
}
