package dev.sluice.framework.struts2;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The patterns that stand in Struts' configuration for many actions, methods or namespaces. */
final class Wildcards {
  /** A method such as <code>{1}</code> or <code>do{2}</code>. */
  private static final Pattern SLOT = Pattern.compile("(\\w*)\\{(\\d)}(\\w*)");

  private Wildcards() {}

  static boolean areIn(String name) {
    return name.contains("*") || name.contains("{");
  }

  /** Errs toward yes, since each of Struts' matchers reads a pattern in its own way. */
  static boolean mayMatch(String pattern, String text) {
    return text.matches(("\\Q" + pattern + "\\E").replaceAll("\\*+|\\{.*}", "\\\\E.*\\\\Q"));
  }

  /** Struts also takes {@code edit} for {@code edit_*}. Null if the pattern has no such form. */
  static @Nullable String shortFormOf(String pattern) {
    return pattern.matches("(?s).+[^*]\\*") ? pattern.substring(0, pattern.length() - 2) : null;
  }

  /** Whether the method is put together so that no one name can be worked out from it. */
  static boolean hasSeveralSlots(String methodTemplate) {
    return methodTemplate.indexOf('{') != methodTemplate.lastIndexOf('{');
  }

  /**
   * Where a wildcard picks the method, {@code plan_any!raise} runs what {@code plan_raise} does.
   * Null if no name picks that method.
   */
  static @Nullable String nameThatPicks(
      String method, String requested, String pattern, String methodTemplate) {
    Matcher slot = SLOT.matcher(methodTemplate);
    if (!slot.matches()) {
      return null;
    }
    Matcher picked =
        Pattern.compile(Pattern.quote(slot.group(1)) + "(.*)" + Pattern.quote(slot.group(3)))
            .matcher(method);
    Pattern form =
        Pattern.compile(
            Pattern.quote(pattern).replace("**", "\\E(.+)\\Q").replace("*", "\\E([^/]*?)\\Q"));
    String whole =
        form.matcher(requested).matches() || shortFormOf(pattern) == null
            ? requested
            : requested + pattern.charAt(pattern.length() - 2);
    Matcher wildcards = form.matcher(whole);
    int group = Integer.parseInt(slot.group(2));
    return picked.matches() && wildcards.matches() && group <= wildcards.groupCount()
        ? whole.substring(0, wildcards.start(group))
            + picked.group(1)
            + whole.substring(wildcards.end(group))
        : null;
  }
}
