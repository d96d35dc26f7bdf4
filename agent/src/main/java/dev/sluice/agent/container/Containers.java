package dev.sluice.agent.container;

import dev.sluice.boot.WeakIdentityMap;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Finds the code for the container that a request comes from, and loads it on first use. */
public final class Containers {
  private final Services services;

  /** By the class of a container's own request, so never by an application's. */
  private final ClassValue<Container> tomcats =
      perLoader("dev.sluice.agent.tomcat.%s.TomcatContainer");

  private final ClassValue<Container> others = perLoader("dev.sluice.agent.%s.ServletContainer");

  public Containers(Services services) {
    this.services = services;
  }

  /** For a Catalina or a Coyote request, or a Context. */
  public Container tomcat(Object request) {
    Class<?> type = request.getClass();
    // A Context may be an embedding application's own subclass.
    while (!type.getName().startsWith("org.apache.") && type.getSuperclass() != null) {
      type = type.getSuperclass();
    }
    return tomcats.get(type);
  }

  /** Null if it is no HTTP servlet request. */
  public @Nullable Container servletApi(@Nullable Object request) {
    Class<?> api = request == null ? null : httpRequestInterface(request.getClass());
    return api == null ? null : others.get(api);
  }

  private static @Nullable Class<?> httpRequestInterface(@Nullable Class<?> type) {
    if (type == null || type.getName().endsWith(".servlet.http.HttpServletRequest")) {
      return type;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      Class<?> found = httpRequestInterface(implemented);
      if (found != null) {
        return found;
      }
    }
    return httpRequestInterface(type.getSuperclass());
  }

  private ClassValue<Container> perLoader(String classPattern) {
    WeakIdentityMap<WeakReference<Container>> loaded = new WeakIdentityMap<>();
    return new ClassValue<Container>() {
      @Override
      protected synchronized Container computeValue(Class<?> type) {
        WeakReference<Container> known = loaded.get(type.getClassLoader());
        Container container = known == null ? null : known.get();
        if (container == null) {
          container = load(classPattern, type);
          loaded.put(type.getClassLoader(), new WeakReference<>(container));
        }
        return container;
      }
    };
  }

  private Container load(String classPattern, Class<?> containerType) {
    try {
      String name = String.format(classPattern, namespaceOf(containerType));
      return BridgeLoader.instantiate(name, Container.class, containerType, services);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Sluice cannot guard this container", e);
    }
  }

  private static String namespaceOf(Class<?> containerType) throws ReflectiveOperationException {
    Class<?> api = containerType;
    if (!api.isInterface()) {
      api =
          Class.forName("org.apache.catalina.connector.Request", false, api.getClassLoader())
              .getMethod("getRequest")
              .getReturnType();
    }
    return api.getName().substring(0, api.getName().indexOf('.'));
  }
}
