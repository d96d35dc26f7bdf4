package dev.sluice.handler;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;

/** One thing that an application declares that it can run. */
public final class Program {
  /** Ends the kind of one that only returns the object which serves the rest of its route. */
  static final String LOCATOR = " locator";

  static final String PAGE = "JSP";

  private final String name;
  private final String kind;
  private final List<String> httpMethods;
  private final boolean opaque;
  private final List<String> aliases;

  /**
   * @param kind such as "JSP" or "Spring MVC"
   * @param httpMethods empty if it takes any
   * @param opaque whether it dispatches to operations that Sluice cannot tell apart
   */
  public Program(String name, String kind, Collection<String> httpMethods, boolean opaque) {
    this(name, kind, httpMethods, opaque, Collections.emptyList());
  }

  public Program(
      String name,
      String kind,
      Collection<String> httpMethods,
      boolean opaque,
      Collection<String> aliases) {
    this.aliases = Collections.unmodifiableList(new ArrayList<>(new TreeSet<>(aliases)));
    this.name = name;
    this.kind = kind;
    this.httpMethods = Collections.unmodifiableList(new ArrayList<>(new TreeSet<>(httpMethods)));
    this.opaque = opaque;
  }

  public String name() {
    return name;
  }

  public String kind() {
    return kind;
  }

  public List<String> httpMethods() {
    return httpMethods;
  }

  /** What its other routes would have named it. No request is judged by these. */
  public List<String> aliases() {
    return aliases;
  }

  public boolean isPage() {
    return kind.equals(PAGE);
  }

  public boolean isLocator() {
    return kind.endsWith(LOCATOR);
  }

  public boolean isOpaque() {
    return opaque;
  }
}
