package dev.sluice.cli.trail;

import dev.sluice.text.Labelled;

/** Whether a chain verifies, from best to worst. Not being able to tell is never a yes. */
public enum Integrity implements Labelled {
  INTACT,
  UNVERIFIED,
  BROKEN
}
