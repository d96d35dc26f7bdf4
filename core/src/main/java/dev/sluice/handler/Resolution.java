package dev.sluice.handler;

import static java.util.Collections.emptyList;

import dev.sluice.decision.Reason;
import dev.sluice.finder.RequestedName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a container or a framework is about to run. */
public final class Resolution {
  /** A static file, a view, or something that only says what cannot be done. */
  public static final Resolution NO_PROGRAM = new Resolution(null, false);

  private final @Nullable RequestedName name;
  private final boolean pickedByCaller;

  private Resolution(@Nullable RequestedName name, boolean pickedByCaller) {
    this.name = name;
    this.pickedByCaller = pickedByCaller;
  }

  static Resolution of(String name) {
    return anyOf(name, emptyList());
  }

  static Resolution anyOf(String name, List<String> others) {
    return new Resolution(RequestedName.handler(name, others), false);
  }

  /** A handler that is missing from its catalog cannot be named, and so is refused. */
  public static Resolution of(@Nullable Program program, Object handler) {
    return program == null ? unknown(handler.getClass().getName()) : of(program.name());
  }

  public static Resolution of(Program program) {
    return of(program.name());
  }

  public static Resolution unknown(String what) {
    return new Resolution(
        RequestedName.refused(
            null, Reason.UNKNOWN_HANDLER, "Sluice cannot name the handler: " + what),
        true);
  }

  /** The request's parameters chose it, so it is judged even where it serves as an error page. */
  public Resolution pickedByCaller() {
    return new Resolution(name, true);
  }

  public boolean isPickedByCaller() {
    return pickedByCaller;
  }

  /** Null if there is nothing to judge. */
  public @Nullable RequestedName name() {
    return name;
  }
}
