package dev.sluice.agent.container;

import dev.sluice.decision.Reason;
import dev.sluice.finder.RequestedName;
import dev.sluice.policy.Conventions;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Embedded Undertow maps {@code /open/../secret} as it stands, and whatever serves it may then
 * resolve it. Tomcat and WildFly resolve a path first, so theirs are never ambiguous.
 */
public final class AmbiguousPaths {
  private AmbiguousPaths() {}

  /** Null if the mapped path can be read in only one way, as far as the app's rules go. */
  public static @Nullable RequestedName refusalOf(String path, Conventions conventions) {
    boolean ambiguous =
        (path.contains("/.") && hasDotSegment(path))
            || (path.contains("//") && dependsOn(path, conventions));
    return ambiguous
        ? RequestedName.refused(
            path, Reason.MALFORMED_NAME, "the URL path has a ., .. or empty segment")
        : null;
  }

  private static boolean hasDotSegment(String path) {
    return Stream.of(path.split("/")).anyMatch(part -> part.equals(".") || part.equals(".."));
  }

  private static boolean dependsOn(String path, Conventions conventions) {
    String collapsed = path.replaceAll("//+", "/");
    return conventions.path() != null
        || conventions.sources().stream()
            .anyMatch(
                rule -> rule.path() != null || rule.appliesAt(path) != rule.appliesAt(collapsed));
  }
}
