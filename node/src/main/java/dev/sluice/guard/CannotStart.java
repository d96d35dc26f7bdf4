package dev.sluice.guard;

import dev.sluice.text.Escapes;

/** Sluice cannot guard anything, for a reason that the message gives on one line. */
public final class CannotStart extends Exception {
  public CannotStart(String why) {
    super("Sluice cannot start: " + Escapes.terminal(why), null, false, false);
  }
}
