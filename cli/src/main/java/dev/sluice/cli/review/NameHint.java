package dev.sluice.cli.review;

import dev.sluice.name.Flaw;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import org.jspecify.annotations.Nullable;

/**
 * Says in an operator's terms why a name has an empty segment, since several mistakes cause one.
 */
final class NameHint {
  private NameHint() {}

  /** Null unless that is the name's flaw. */
  static @Nullable String of(String name, App app) {
    if (Names.flaw(name, FoundIn.PARAMETER) != Flaw.EMPTY_SEGMENT) {
      return null;
    }
    String base = app.conventions().format().base();
    if (base != null && name.startsWith(Names.child(base, "/"))) {
      return "the request gives an absolute path, but "
          + app.contextPath()
          + " puts its base, "
          + base
          + ", before each name; give the name without a leading /, or with a prefix that is listed under strip";
    }
    if (name.contains("//")) {
      return "the name has two slashes in a row";
    }
    return name.endsWith("/")
        ? "the name ends with a slash"
        : "a segment of the name starts with a semicolon, and a request dispatcher would drop it";
  }
}
