package dev.sluice.handler;

import static java.util.stream.Collectors.toList;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a mapping with wildcards may pass a request. A wildcard that picks a page, and neither the
 * class nor the method, leaves that page to the caller.
 */
public final class WildcardTargets {
  /** Such as <code>{1}</code>, but no expression of the application's. */
  private static final Pattern SLOT = Pattern.compile("(?<![$%])\\{\\w+}");

  private static final String WHOLE_MATCH = "{0}";

  private final List<String> callers;

  /**
   * @param code the class and the method, as declared
   * @param targets as declared
   */
  public WildcardTargets(String code, Collection<String> targets) {
    Set<String> bound = slotsIn(code);
    if (!bound.isEmpty()) {
      bound.add(WHOLE_MATCH);
    }
    callers =
        targets.stream().filter(target -> !bound.containsAll(slotsIn(target))).collect(toList());
  }

  /** Whether the caller names a JSP, which can be judged when its turn comes. */
  public boolean leavePageToCaller() {
    return callers.stream().anyMatch(target -> target.contains(".jsp"));
  }

  /** Whether the caller names a template, which the framework renders unseen. */
  public boolean leaveTemplateToCaller() {
    return callers.stream().anyMatch(target -> target.matches(".*\\.(ftl[hx]?|vm)"));
  }

  /** The paths of those that no wildcard fills in. */
  public static List<String> fixedAmong(Collection<String> targets) {
    return targets.stream()
        .filter(target -> slotsIn(target).isEmpty())
        .map(target -> target.split("\\?", -1)[0])
        .collect(toList());
  }

  private static Set<String> slotsIn(String text) {
    Set<String> slots = new HashSet<>();
    for (Matcher slot = SLOT.matcher(text); slot.find(); ) {
      slots.add(slot.group());
    }
    return slots;
  }
}
