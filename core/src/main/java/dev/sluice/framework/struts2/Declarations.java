package dev.sluice.framework.struts2;

import static java.util.Objects.requireNonNull;

import dev.sluice.finder.Reflect;
import dev.sluice.name.Names;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Struts' packages and their actions, as the configuration behind an {@code ActionProxy} has them.
 */
final class Declarations {
  final Object configuration;
  final Map<?, ?> packages;

  Declarations(Object proxy) {
    configuration = requireNonNull(Reflect.field(proxy, "configuration"));
    packages = map(configuration, "getPackageConfigs");
  }

  @Nullable Object packageOf(Object action) {
    return packages.get(Reflect.text(action, "getPackageName"));
  }

  /** With its wildcards unfilled. Null if an unknown-action handler has made it up on the spot. */
  @Nullable Object of(Object action) {
    Object declaring = packageOf(action);
    return declaring == null
        ? null
        : map(declaring, "getActionConfigs").get(Reflect.text(action, "getName"));
  }

  /** Each package with each of its own actions. */
  void forEach(BiConsumer<Object, Object> visitor) {
    for (Object declaring : packages.values()) {
      map(declaring, "getActionConfigs")
          .values()
          .forEach(action -> visitor.accept(declaring, action));
    }
  }

  static String namespaceOf(Object owner) {
    return Names.join("/", Reflect.text(owner, "getNamespace"));
  }

  static String ownMethodOf(Object action) {
    String own = Reflect.text(action, "getMethodName");
    return own.isEmpty() ? "execute" : own;
  }

  /** Up to 2.3, Struts runs {@code doDelete} when there is no {@code delete}. */
  static String fallbackOf(String method) {
    return method.isEmpty()
        ? ""
        : "do" + Character.toUpperCase(method.charAt(0)) + method.substring(1);
  }

  static Map<?, ?> map(Object owner, String getter) {
    return (Map<?, ?>) Reflect.get(owner, getter);
  }
}
