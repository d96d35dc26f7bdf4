package dev.sluice.naming;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Names the action behind a Struts 2 {@code ActionProxy}. The proxy's own namespace and name are
 * what the URL said. Struts may have fallen back from those to another namespace or a default
 * action, and only the configuration that it found tells what will run.
 */
final class StrutsDialect {
  private StrutsDialect() {}

  static String nameOf(Object proxy) {
    Object action = requireNonNull(Getters.get(proxy, "config"), "the proxy has no action");
    Object declaring = packageOf(action, proxy);
    String configured = text(action, "name");
    // A wildcard stands for many actions, which only the request tells apart.
    boolean asRequested = declaring == null || configured.contains("*") || configured.contains("{");
    // The namespace of the package that declares it, so that inheriting an action gives it no
    // second name.
    String namespace =
        JoinSource.join("/", text(declaring == null ? proxy : declaring, "namespace"));
    String name = JoinSource.join(namespace, asRequested ? text(proxy, "actionName") : configured);
    boolean methodChosen = Boolean.TRUE.equals(Getters.get(proxy, "methodSpecified"));
    return methodChosen ? JoinSource.join(name, text(proxy, "method")) : name;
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
