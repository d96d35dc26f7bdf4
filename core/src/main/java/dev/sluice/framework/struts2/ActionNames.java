package dev.sluice.framework.struts2;

import static java.util.Objects.requireNonNull;

import dev.sluice.finder.Getters;
import dev.sluice.name.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Names the action behind a Struts 2 {@code ActionProxy}. The proxy's own namespace and name are
 * what the URL said. Struts may have fallen back from those to another namespace or a default
 * action, and only the configuration that it found tells what will run.
 */
final class ActionNames {
  /** A method such as <code>{1}</code> or <code>do{2}</code>. */
  private static final Pattern SLOT = Pattern.compile("(\\w*)\\{(\\d)}(\\w*)");

  private ActionNames() {}

  static List<String> of(Object proxy) {
    Object action = requireNonNull(Getters.get(proxy, "config"), "the proxy has no action");
    Object declaring = packageOf(action, proxy);
    String configured = text(action, "name");
    // A wildcard stands for many actions, which only the request tells apart.
    boolean asRequested = declaring == null || configured.contains("*") || configured.contains("{");
    // The namespace of the package that declares it, so that inheriting an action gives it no
    // second name.
    String namespace = Names.join("/", text(declaring == null ? proxy : declaring, "namespace"));
    String name = Names.join(namespace, asRequested ? text(proxy, "actionName") : configured);
    boolean methodChosen = Boolean.TRUE.equals(Getters.get(proxy, "methodSpecified"));
    List<String> names = new ArrayList<>(2);
    if (!methodChosen) {
      names.add(name);
      return names;
    }
    String method = text(proxy, "method");
    names.add(Names.join(name, method));
    Object declared = declaring == null ? null : map(declaring, "actionConfigs").get(configured);
    String usual =
        declared == null
            ? null
            : nameThatPicks(
                method, text(proxy, "actionName"), configured, text(declared, "methodName"));
    if (usual != null) {
      names.add(Names.join(namespace, usual));
    }
    return names;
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
    Matcher wildcards =
        Pattern.compile(
                Pattern.quote(pattern).replace("**", "\\E(.+)\\Q").replace("*", "\\E([^/]*?)\\Q"))
            .matcher(requested);
    int group = Integer.parseInt(slot.group(2));
    return picked.matches() && wildcards.matches() && group <= wildcards.groupCount()
        ? requested.substring(0, wildcards.start(group))
            + picked.group(1)
            + requested.substring(wildcards.end(group))
        : null;
  }

  /** Null for an action that an unknown-action handler has made up on the spot. */
  private static @Nullable Object packageOf(Object action, Object proxy) {
    Object configuration = requireNonNull(Getters.field(proxy, "configuration"));
    Object declaring = map(configuration, "packageConfigs").get(text(action, "packageName"));
    return declaring != null && map(declaring, "actionConfigs").containsKey(text(action, "name"))
        ? declaring
        : null;
  }

  private static Map<?, ?> map(Object owner, String property) {
    return (Map<?, ?>) requireNonNull(Getters.get(owner, property));
  }

  private static String text(Object owner, String property) {
    return Objects.toString(Getters.get(owner, property), "");
  }
}
