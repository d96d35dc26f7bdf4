package dev.sluice.agent.container;

import dev.sluice.agent.hook.Hierarchy;

/** Picks the adapter by the class of a container's own request. */
public final class Adapters {
  private static final ClassValue<Adapter> BY_REQUEST_TYPE =
      new ClassValue<Adapter>() {
        @Override
        protected Adapter computeValue(Class<?> type) {
          if (type.getName().equals("io.undertow.servlet.spec.HttpServletRequestImpl")) {
            return bridged("dev.sluice.agent.undertow.UndertowAdapter", type);
          }
          return Hierarchy.has(type, name -> name.startsWith("org.eclipse.jetty."))
              ? new JettyAdapter(type)
              : Adapter.UNKNOWN;
        }
      };

  private Adapters() {}

  public static Adapter of(Object request) {
    return BY_REQUEST_TYPE.get(request.getClass());
  }

  private static Adapter bridged(String adapter, Class<?> requestType) {
    try {
      return new BridgeLoader(requestType.getClassLoader())
          .loadClass(adapter)
          .asSubclass(Adapter.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Sluice cannot guard this container", e);
    }
  }
}
