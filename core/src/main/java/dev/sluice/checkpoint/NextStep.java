package dev.sluice.checkpoint;

/** What a container must do with a request after a checkpoint. */
public enum NextStep {
  PROCEED,
  /** It has been answered, and nothing more of the application may run. */
  STOP,
  /**
   * A login page, an error page or a CORS preflight is due before anyone could be judged. It may
   * run, but must not be shown the names in the request, in case it is itself the servlet that runs
   * programs.
   */
  WITHHOLD_NAMES
}
