package dev.sluice.audit.record;

import dev.sluice.event.Event;
import dev.sluice.event.Field;

/** The records in which the writer says that something of the journal's was changed or lost. */
public final class Damage {
  public static final String EVENT = "damage";

  /** Release 0.2.0 marks such a record with nothing but these words. */
  private static final String KEYS_LOST = "the signing keys were lost";

  private Damage() {}

  public static Event ofLostKeys(VerifyingKey earlier, VerifyingKey later, long firstFile) {
    String detail =
        KEYS_LOST
            + ", so an auditor needs the new public key "
            + later.fingerprint()
            + " from file "
            + firstFile
            + " on, as well as "
            + earlier.fingerprint()
            + " for the files before it";
    return Event.of(EVENT).detail(detail).build();
  }

  public static boolean isOfLostKeys(Event event) {
    return event.name().equals(EVENT)
        && String.valueOf(event.get(Field.DETAIL)).startsWith(KEYS_LOST);
  }

  /** The health check that reports it. */
  public static String check(Event damage) {
    return isOfLostKeys(damage) ? "signing" : "damage";
  }

  public static String remedy(Event damage) {
    return isOfLostKeys(damage)
        ? "give the auditor the output of: sluice audit public-key"
        : "find out what did it, and see what is left with: sluice audit verify; a sink keeps what it had copied";
  }
}
