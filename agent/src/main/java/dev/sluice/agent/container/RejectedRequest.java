package dev.sluice.agent.container;

import dev.sluice.boot.Checks;
import org.jspecify.annotations.Nullable;

/** A request that has been answered before it got any further. */
public final class RejectedRequest implements Checks.Blocked {
  private final Object request;
  private final Checks.@Nullable Scope begun;

  /** The scope, if one had begun, is left when the blocked method would have returned. */
  public RejectedRequest(Object request, Checks.@Nullable Scope begun) {
    this.request = request;
    this.begun = begun;
  }

  @Override
  public Object request() {
    return request;
  }

  @Override
  public @Nullable Throwable leave(@Nullable Throwable thrown) {
    return begun == null ? thrown : begun.leave(thrown);
  }
}
