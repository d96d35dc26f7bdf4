package dev.sluice.agent.undertow;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;

import dev.sluice.code.HostedApp;
import dev.sluice.finder.Reflect;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One deployment in WildFly, whose descriptors have been read, and which has no class loader yet.
 */
final class WildFlyApp implements HostedApp {
  private final WeakReference<Object> unit;
  private final String module;
  private final String contextPath;
  private final @Nullable Path folder;
  private final List<String> origins;
  private volatile WeakReference<@Nullable ClassLoader> loader = new WeakReference<>(null);

  private WildFlyApp(Object unit, @Nullable Object parent, @Nullable Object war) {
    this.unit = new WeakReference<>(unit);
    String name = Reflect.text(unit, "getName");
    module = "deployment." + (parent == null ? "" : Reflect.text(parent, "getName") + ".") + name;
    contextPath = war == null ? "/" + name : pathOf(name, war);
    Object root =
        parent == null && war != null ? Reflect.get(requireNonNull(rootOf(unit)), "getRoot") : null;
    folder = root == null ? null : ((File) Reflect.get(root, "getPhysicalFile")).toPath();
    origins = root == null ? emptyList() : singletonList(Reflect.text(root, "getPathName"));
  }

  /** What is no WAR goes by its file's name. Null for the jars in an EAR, which go with it. */
  static @Nullable WildFlyApp of(Object unit) {
    Object parent = Reflect.call(unit, "getParent");
    Object war =
        ((Map<?, ?>) requireNonNull(Reflect.field(unit, "attachments")))
            .values().stream()
                .filter(
                    each -> each != null && each.getClass().getSimpleName().equals("WarMetaData"))
                .findFirst()
                .orElse(null);
    return parent != null && war == null ? null : new WildFlyApp(unit, parent, war);
  }

  @Override
  public String contextPath() {
    return contextPath;
  }

  @Override
  public Path location() throws IOException {
    if (folder == null) {
      throw new IOException(
          contextPath
              + " is not a WAR on its own, and the other code of an EAR cannot be checked; remove \"approved\"");
    }
    return folder;
  }

  @Override
  public boolean isLoadedBy(ClassLoader other) {
    ClassLoader known = loader.get();
    if (known == null
        && other.getClass().getName().equals("org.jboss.modules.ModuleClassLoader")
        && Reflect.get(other, "getModule", "getName").equals(module)) {
      loader = new WeakReference<>(other);
      return true;
    }
    return known == other;
  }

  @Override
  public boolean hasEnded() {
    Object own = unit.get();
    return own == null || rootOf(own) == null;
  }

  @Override
  public List<String> origins() {
    return origins;
  }

  private static @Nullable Object rootOf(Object unit) {
    try {
      Class<?> keys =
          Class.forName(
              "org.jboss.as.server.deployment.Attachments", true, unit.getClass().getClassLoader());
      return Reflect.call(unit, "getAttachment", keys.getField("DEPLOYMENT_ROOT").get(null));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this WildFly is not one that Sluice knows", e);
    }
  }

  private static String pathOf(String name, Object war) {
    String path = setting(war, "getJBossWebMetaData", "getContextRoot");
    path = path == null ? setting(war, "getWebMetaData", "getDefaultContextPath") : path;
    path = path == null ? setting(war, "getWebMetaData", "getModuleName") : path;
    path = path == null ? name.replaceFirst("(^ROOT)?\\.war$", "") : path;
    return "/" + path.replaceAll("^/+|/+$", "");
  }

  private static @Nullable String setting(Object war, String descriptor, String getter) {
    Object parsed = Reflect.call(war, descriptor);
    return parsed == null || !Reflect.has(parsed, getter)
        ? null
        : (String) Reflect.call(parsed, getter);
  }
}
