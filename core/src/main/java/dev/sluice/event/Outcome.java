package dev.sluice.event;

import java.util.Locale;

/** What became of a request that was judged. */
public enum Outcome {
  ALLOWED,
  REFUSED,
  /** Refused by the rules, and let through by observe mode. */
  WOULD_REFUSE;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** As records spell it. */
  public String label() {
    return label;
  }
}
