package dev.sluice.name;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A pattern of URL paths, in which {@code *} is any text within a segment and {@code {name}} any
 * text at all. It covers what lies beneath a match too, and ignores case, since a path that is
 * wrongly taken for a match is only judged once more.
 */
public final class UrlPattern {
  public static final String NAME = "{name}";

  private final String text;
  private final Pattern before;
  private final Pattern after;

  /** Whether the name shares the last segment, as it does with a suffix. */
  private final boolean nameIsLast;

  public UrlPattern(String text) {
    this.text = text;
    int name = text.indexOf(NAME);
    String tail = name < 0 ? "" : text.substring(name + NAME.length());
    before = compile(name < 0 ? text : text.substring(0, name), name < 0 && !text.equals("/"));
    after = compile(tail, true);
    nameIsLast = !tail.contains("/");
  }

  /** For a pattern without a name. */
  public boolean covers(String path) {
    return before.matcher(path.isEmpty() ? "/" : path).lookingAt();
  }

  /**
   * Each text that the name can stand for, longest first, since there is no telling which the
   * application takes. Stops once it has more than {@code most}.
   */
  public List<String> namesIn(String path, int most) {
    Matcher start = before.matcher(path);
    List<String> names = new ArrayList<>(1);
    if (!start.lookingAt()) {
      return names;
    }
    // With a * before it in its segment, the name may start in several places.
    int latest = start.end();
    int earliest =
        text.startsWith("/", text.indexOf(NAME) - 1)
            ? latest
            : path.lastIndexOf('/', latest - 1) + 1;
    for (int from = earliest; from <= latest && names.size() <= most; from++) {
      if (start.region(0, from).matches()) {
        addNames(path, from, names, most);
      }
    }
    return names;
  }

  private void addNames(String path, int from, List<String> names, int most) {
    int end = path.endsWith("/") ? path.length() - 1 : path.length();
    Matcher rest = after.matcher(path).useTransparentBounds(true);
    boolean whole = false;
    for (int to = end; to > from && names.size() <= most; to--) {
      if (rest.region(to, path.length()).lookingAt()) {
        // In /v1.2/a.pdf, {name}.* is not v1 with something beneath it.
        if (rest.end() >= end || !whole) {
          names.add(path.substring(from, to));
        }
        whole |= nameIsLast && rest.end() >= end;
      }
    }
  }

  private static Pattern compile(String glob, boolean endsSegment) {
    String regex =
        Stream.of(glob.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining("[^/]*"));
    return Pattern.compile(
        regex + (endsSegment ? "(?![^/])" : ""), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  @Override
  public String toString() {
    return text;
  }
}
