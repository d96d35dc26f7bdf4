package dev.sluice.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that carries rules: a folder, a program, a template, an app or {@code default}. */
public final class Place {
  private final String name;
  private final int line;
  private final List<Place> templates;
  private final Rule read;
  private final Rule write;
  private final @Nullable Networks from;

  Place(String name, int line, List<Place> templates, Rule read, Rule write) {
    this(name, line, templates, read, write, null);
  }

  Place(
      String name,
      int line,
      List<Place> templates,
      Rule read,
      Rule write,
      @Nullable Networks from) {
    this.from = from;
    this.name = name;
    this.line = line;
    this.templates = Frozen.list(templates);
    this.read = read;
    this.write = write;
  }

  /** A folder's path has no trailing slash, unless it is {@code /}. */
  public String name() {
    return name;
  }

  public int line() {
    return line;
  }

  public List<Place> templates() {
    return templates;
  }

  /** The explicit entries, without those from templates. */
  public Rule rule(Permission permission) {
    return permission == Permission.READ ? read : write;
  }

  /** Its own, without those of its templates. */
  public @Nullable Networks from() {
    return from;
  }
}
