package dev.sluice.agent.container;

import dev.sluice.boot.PrivateLoader;
import dev.sluice.guard.Guard;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Holds the agent's classes that name a container's types. They see the container and the rest of
 * the agent, and neither sees them.
 */
final class BridgeLoader extends ClassLoader {
  private static final Pattern BRIDGING =
      Pattern.compile("dev\\.sluice\\.(tomcat|servlet|agent\\.(javax|jakarta|undertow))\\..*");

  private final PrivateLoader agent = (PrivateLoader) BridgeLoader.class.getClassLoader();

  BridgeLoader(ClassLoader container) {
    super(container);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("dev.sluice.")) {
      return super.loadClass(name, resolve);
    }
    // Attached beside a running Valve, the agent uses the checkpoints that the Valve has placed.
    boolean besideValve = Guard.class.getClassLoader() != agent;
    if (!BRIDGING.matcher(name).matches()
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
