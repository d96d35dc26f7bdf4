package dev.sluice.status;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The result of one named health check. Immutable. */
public final class Health {
  public final String name;
  public final boolean ok;

  /** A sentence that can stand alone, without its full stop. */
  public final String message;

  /** What the operator can do about a problem; empty if there is none. */
  public final String remedy;

  /** Null if it has not succeeded since the start. */
  public final @Nullable Instant lastSuccess;

  final boolean pending;

  Health(String name, boolean ok, String message, String remedy, @Nullable Instant lastSuccess) {
    this(name, ok, message, remedy, lastSuccess, false);
  }

  private Health(
      String name,
      boolean ok,
      String message,
      String remedy,
      @Nullable Instant lastSuccess,
      boolean pending) {
    this.pending = pending;
    this.name = name;
    this.ok = ok;
    this.message = message;
    this.remedy = remedy;
    this.lastSuccess = lastSuccess;
  }

  public static Health ok(String name, String message) {
    return new Health(name, true, message, "", null);
  }

  /** For a first attempt that still has time. It is no problem yet, and no success either. */
  public static Health pending(String name, String message) {
    return new Health(name, true, message, "", null, true);
  }

  public static Health problem(String name, String message, String remedy) {
    return new Health(name, false, message, remedy, null);
  }

  /** For a part that knows this time. For any other it is when the check was last found ok. */
  public Health lastSuccess(@Nullable Instant time) {
    return new Health(name, ok, message, remedy, time, pending);
  }
}
