package dev.sluice.cli.console;

import org.jspecify.annotations.Nullable;

/** A mistake that the user can fix. Its message is printed, with no stack trace. */
public final class CannotRun extends Exception {
  public CannotRun(String message) {
    super(message);
  }

  public CannotRun(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
