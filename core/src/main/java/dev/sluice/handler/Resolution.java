package dev.sluice.handler;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;

import dev.sluice.decision.Reason;
import dev.sluice.finder.RequestedName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a container or a framework is about to run. */
public final class Resolution {
  private static final Predicate<String> ANY_PAGE = page -> true;

  /** A static file, a view, or something that only says what cannot be done. */
  public static final Resolution NO_PROGRAM = new Resolution(emptyList(), false, ANY_PAGE);

  private final List<RequestedName> names;
  private final boolean pickedByCaller;
  private final Predicate<String> isView;

  private Resolution(List<RequestedName> names, boolean pickedByCaller, Predicate<String> isView) {
    this.isView = isView;
    this.names = names;
    this.pickedByCaller = pickedByCaller;
  }

  static Resolution of(String name) {
    return anyOf(name, emptyList());
  }

  static Resolution anyOf(String name, List<String> others) {
    return new Resolution(singletonList(RequestedName.handler(name, others)), false, ANY_PAGE);
  }

  static Resolution ofLocator(String name, List<String> beneath) {
    return new Resolution(singletonList(RequestedName.locator(name, beneath)), false, ANY_PAGE);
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
        singletonList(RequestedName.refused(null, Reason.UNKNOWN_HANDLER, why)), true, ANY_PAGE);
  }

  /** It runs only if the other may run too. */
  Resolution and(Resolution other) {
    List<RequestedName> both = new ArrayList<>(names);
    both.addAll(other.names);
    return new Resolution(both, pickedByCaller, isView);
  }

  /** The request's parameters chose it, so it is judged even where it serves as an error page. */
  public Resolution pickedByCaller() {
    return new Resolution(names, true, isView);
  }

  public boolean isPickedByCaller() {
    return pickedByCaller;
  }

  /** Any other page that it passes to is the caller's choice, and so a program. */
  public Resolution withOnlyTheseViews(Collection<String> views) {
    return new Resolution(names, pickedByCaller, views::contains);
  }

  public boolean hasView(String page) {
    return isView.test(page);
  }

  boolean isUnknown() {
    return !names.isEmpty() && names.get(0).refusal() != null;
  }

  /** Each must be permitted. Empty if there is nothing to judge. */
  public List<RequestedName> names() {
    return names;
  }
}
