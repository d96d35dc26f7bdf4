package dev.sluice.handler;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;

import dev.sluice.decision.Reason;
import dev.sluice.finder.RequestedName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a container or a framework is about to run. */
public final class Resolution {
  /** A static file, a view, or something that only says what cannot be done. */
  public static final Resolution NO_PROGRAM = new Resolution(emptyList(), false, false);

  private final List<RequestedName> names;
  private final boolean pickedByCaller;
  private final boolean passesToPage;

  private Resolution(List<RequestedName> names, boolean pickedByCaller, boolean passesToPage) {
    this.passesToPage = passesToPage;
    this.names = names;
    this.pickedByCaller = pickedByCaller;
  }

  static Resolution of(String name) {
    return anyOf(name, emptyList());
  }

  static Resolution anyOf(String name, List<String> others) {
    return new Resolution(singletonList(RequestedName.handler(name, others)), false, false);
  }

  /** A handler that is missing from its catalog cannot be named, and so is refused. */
  public static Resolution of(@Nullable Program program, Object handler) {
    return program == null ? unknown(handler.getClass().getName()) : of(program.name());
  }

  public static Resolution of(Program program) {
    return of(program.name());
  }

  public static Resolution unknown(String what) {
    String why = "Sluice cannot name the handler: " + what;
    return new Resolution(
        singletonList(RequestedName.refused(null, Reason.UNKNOWN_HANDLER, why)), true, false);
  }

  /** It runs only if the other may run too. */
  Resolution and(Resolution other) {
    List<RequestedName> both = new ArrayList<>(names);
    both.addAll(other.names);
    return new Resolution(both, pickedByCaller, passesToPage);
  }

  /** The request's parameters chose it, so it is judged even where it serves as an error page. */
  public Resolution pickedByCaller() {
    return new Resolution(names, true, passesToPage);
  }

  public boolean isPickedByCaller() {
    return pickedByCaller;
  }

  /** If so, it only forwards to a page that the caller names, which is a program and no view. */
  public Resolution passingToPageIf(boolean passes) {
    return new Resolution(names, pickedByCaller, passes);
  }

  public boolean passesToPage() {
    return passesToPage;
  }

  boolean isUnknown() {
    return !names.isEmpty() && names.get(0).refusal() != null;
  }

  /** Each must be permitted. Empty if there is nothing to judge. */
  public List<RequestedName> names() {
    return names;
  }
}
