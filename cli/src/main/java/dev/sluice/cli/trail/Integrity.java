package dev.sluice.cli.trail;

import java.util.Locale;

/** Whether a chain verifies, from best to worst. Not being able to tell is never a yes. */
public enum Integrity {
  INTACT,
  UNVERIFIED,
  BROKEN;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
