package dev.sluice.checkpoint;

import dev.sluice.finder.HiddenFields;
import org.jspecify.annotations.Nullable;

/** Whether a container may go on with a request after a checkpoint, and what it must then hide. */
public final class Clearance {
  public static final Clearance FULL = new Clearance(null);

  /** The request has been answered, and nothing more of the application may run. */
  public static final Clearance NONE = new Clearance(null);

  private final @Nullable HiddenFields hidden;

  Clearance(@Nullable HiddenFields hidden) {
    this.hidden = hidden;
  }

  /**
   * Set where a login page, an error page or a CORS filter is due before anyone could be judged. It
   * may run, but must not be shown these, in case it is itself the servlet that runs programs.
   */
  public @Nullable HiddenFields hidden() {
    return hidden;
  }
}
