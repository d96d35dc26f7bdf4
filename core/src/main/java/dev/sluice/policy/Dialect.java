package dev.sluice.policy;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The ways of an app that a profile cannot say as data. A framework overrides those that it has,
 * and leaves the rest to the next in the chain, which ends in {@link #PLAIN}.
 */
public abstract class Dialect {
  public static final Dialect PLAIN = new Dialect(null) {};

  /** The values that a request has given so far to the parameters that Sluice reads. */
  public interface Parameters {
    List<String> valuesOf(String parameter);

    List<String> headers(String name);

    /** If this is true, the question that is being answered will be asked again. */
    boolean mustWaitForBody();
  }

  private final @Nullable Dialect next;

  protected Dialect(@Nullable Dialect next) {
    this.next = next;
  }

  /** The one spelling of a name that has several. */
  public String canonical(String name) {
    return next == null ? name : next.canonical(name);
  }

  /** The name that someone meant by writing a folder as a URL would; null if they did not. */
  public @Nullable String nameMeantBy(String folder) {
    return next == null ? null : next.nameMeantBy(folder);
  }

  /** Whether the bare prefix of {@code path} is a name. */
  public boolean runsTopFolder() {
    return next == null || next.runsTopFolder();
  }

  /** Whether {@code open} lists programs, and not URLs. */
  public boolean opensPrograms() {
    return next != null && next.opensPrograms();
  }

  /**
   * The names that an entry point's argument stands for.
   *
   * @param isListed whether the policy speaks of a name. A program's lesser names are given only
   *     then, so that a rule on one holds and nobody has to write one
   */
  public List<String> namesOf(Object argument, Predicate<String> isListed) {
    return next == null ? singletonList(argument.toString()) : next.namesOf(argument, isListed);
  }

  /**
   * The name whose rules also bind whatever lies beneath a program and has no rules of its own.
   * Null if nothing can lie there.
   */
  public @Nullable String othersBeneath(String program) {
    return next == null ? null : next.othersBeneath(program);
  }

  /** The nearest such name that binds this one; null if there is none. */
  public final @Nullable String othersBinding(String name, Predicate<String> isListed) {
    for (int end = name.lastIndexOf('/'); end > 0; end = name.lastIndexOf('/', end - 1)) {
      String others = othersBeneath(name.substring(0, end));
      if (others != null && isListed.test(others)) {
        return isListed.test(name) ? null : others;
      }
    }
    return null;
  }

  /** All that the app declares, if an entry point's argument leads to that; otherwise none. */
  public List<String> programsBehind(Object argument) {
    return next == null ? emptyList() : next.programsBehind(argument);
  }

  /** The parameters that it reads besides those that name a program. */
  public List<String> parameters() {
    return next == null ? emptyList() : next.parameters();
  }

  /** Whether a parameter's value is no name to read, or may yet turn out to be none. */
  public boolean isNoName(String parameter, String value, Parameters request) {
    return next != null && next.isNoName(parameter, value, request);
  }

  /** A parameter's value in its usual form, if the application takes it in another too. */
  public String usualFormOf(String parameter, String value) {
    return next == null ? value : next.usualFormOf(parameter, value);
  }

  /** Whether the request rightly names no program. */
  public boolean needsNoName(Parameters request) {
    return next != null && next.needsNoName(request);
  }

  /** The title of a page with status 200, if its clients know a refusal only in that form. */
  public @Nullable String refusalTitle() {
    return next == null ? null : next.refusalTitle();
  }

  /** What that page says of the program, whose name is already escaped. */
  public String refusalHeading(String program) {
    return next == null ? "" : next.refusalHeading(program);
  }

  /** Escaped text, written so that no client takes the page for another kind. */
  public String onPage(String html) {
    return next == null ? html : next.onPage(html);
  }

  /** The page in which the request wants its data; null if it wants the JSON alone. */
  public @Nullable String pageFor(String json, Parameters request) {
    return next == null ? null : next.pageFor(json, request);
  }

  /** Adds what {@code sluice diff} compares. */
  public void describe(Map<String, Object> settings) {
    if (next != null) {
      next.describe(settings);
    }
  }
}
