package dev.sluice.agent.container;

import dev.sluice.boot.PrivateLoader;
import dev.sluice.guard.Guard;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Holds the agent's classes that name a container's types. They see the container and the rest of
 * the agent, and neither sees them.
 */
public final class BridgeLoader extends ClassLoader {
  private static final Pattern VALVE = Pattern.compile("dev\\.sluice\\.(tomcat|servlet)\\..*");

  private final String ownPackage;

  private final PrivateLoader agent = (PrivateLoader) BridgeLoader.class.getClassLoader();

  private BridgeLoader(ClassLoader container, String ownPackage) {
    super(container);
    this.ownPackage = ownPackage;
  }

  /** Loads a class, with its package, where it sees one of the container's, and makes one. */
  public static <T> T instantiate(
      String name, Class<T> as, Class<?> containerType, Object... arguments) {
    try {
      String ownPackage = name.substring(0, name.lastIndexOf('.') + 1);
      Class<?> bridged =
          new BridgeLoader(containerType.getClassLoader(), ownPackage).loadClass(name);
      return as.cast(bridged.getConstructors()[0].newInstance(arguments));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Sluice cannot guard this container", e);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("dev.sluice.")) {
      return super.loadClass(name, resolve);
    }
    // Attached beside a running Valve, the agent uses the checkpoints that the Valve has placed.
    boolean besideValve = Guard.class.getClassLoader() != agent;
    if (!(name.startsWith(ownPackage) || VALVE.matcher(name).matches())
        || (besideValve && !name.startsWith("dev.sluice.agent."))) {
      return agent.loadClass(name);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded == null ? findClass(name) : loaded;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try {
      byte[] bytes = agent.bytesOf(name);
      if (bytes == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, bytes, 0, bytes.length, BridgeLoader.class.getProtectionDomain());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
