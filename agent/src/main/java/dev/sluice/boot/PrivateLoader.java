package dev.sluice.boot;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.security.AccessController;
import java.security.AllPermission;
import java.security.Permissions;
import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Enumeration;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** Loads the agent and its libraries from a folder in the jar where no class path finds them. */
public final class PrivateLoader extends ClassLoader {
  private static final String FOLDER = "META-INF/sluice/";

  /** Whoever can instrument classes can do anything, so a security manager need not be asked. */
  private static final ProtectionDomain DOMAIN = withAllPermissions();

  static {
    registerAsParallelCapable();
  }

  private final JarFile jar;
  private final String root;

  private PrivateLoader(File file, @Nullable ClassLoader parent) throws IOException {
    super(parent);
    this.jar = new JarFile(file);
    this.root = "jar:" + file.toURI() + "!/" + FOLDER;
  }

  /** Returns the agent's account of what it did. */
  public static Object startAgent(
      File jar, String policy, Instrumentation instrumentation, boolean attaching)
      throws Exception {
    try {
      return AccessController.doPrivileged(
          (PrivilegedExceptionAction<Object>) () -> start(jar, policy, instrumentation, attaching));
    } catch (PrivilegedActionException e) {
      throw e.getException();
    }
  }

  /** Leaves an account where {@code sluice attach} finds it, as it can be told in no other way. */
  public static void report(String account) {
    AccessController.doPrivileged(
        (PrivilegedAction<@Nullable String>)
            () -> System.setProperty("dev.sluice.attach", account));
  }

  private static ProtectionDomain withAllPermissions() {
    Permissions all = new Permissions();
    all.add(new AllPermission());
    return new ProtectionDomain(null, all);
  }

  private static Object start(
      File jar, String policy, Instrumentation instrumentation, boolean attaching)
      throws Exception {
    ClassLoader loader = new PrivateLoader(jar, platformLoader());
    // A Valve that is already running holds the journal, so the agent shares its classes.
    ClassLoader valve = Presence.policyFile() == null ? valveLoader(instrumentation) : null;
    if (valve != null) {
      requireSameBuild(loader, valve);
      loader = new PrivateLoader(jar, valve);
    }
    return loader
        .loadClass("dev.sluice.agent.Agent")
        .getMethod("start", String.class, Instrumentation.class, boolean.class)
        .invoke(null, policy, instrumentation, attaching);
  }

  /** Before any class of the agent's is linked with the Valve's, which may fail in any way. */
  private static void requireSameBuild(ClassLoader agent, ClassLoader valve) throws Exception {
    Object own = buildOf(agent);
    if (own == null || !own.equals(buildOf(valve))) {
      throw (Exception)
          agent
              .loadClass("dev.sluice.guard.CannotStart")
              .getConstructor(String.class)
              .newInstance(
                  "the Valve here is another release or build of Sluice; run sluice install --agent, and restart the server");
    }
  }

  /** Of the classes in memory, whose jar may since have been replaced. Null up to release 0.2.0. */
  private static @Nullable Object buildOf(ClassLoader loader) {
    try {
      return loader.loadClass("dev.sluice.host.Release").getMethod("build").invoke(null);
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  private static @Nullable ClassLoader valveLoader(Instrumentation instrumentation) {
    for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
      if (loaded.getName().equals("dev.sluice.guard.Guard")
          && !(loaded.getClassLoader() instanceof PrivateLoader)) {
        return loaded.getClassLoader();
      }
    }
    return null;
  }

  private static ClassLoader platformLoader() {
    ClassLoader platform = getSystemClassLoader();
    while (platform.getParent() != null) {
      platform = platform.getParent();
    }
    return platform;
  }

  /** Null if the jar has no such class. */
  public byte @Nullable [] bytesOf(String className) throws IOException {
    JarEntry entry = jar.getJarEntry(FOLDER + className.replace('.', '/') + ".class");
    if (entry == null) {
      return null;
    }
    byte[] bytes = new byte[(int) entry.getSize()];
    try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
      in.readFully(bytes);
    }
    return bytes;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try {
      byte[] bytes = bytesOf(name);
      if (bytes == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, bytes, 0, bytes.length, DOMAIN);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** From the jar as it was opened, which an upgrade may since have replaced on disk. */
  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    JarEntry entry = jar.getJarEntry(FOLDER + name);
    try {
      return entry == null ? super.getResourceAsStream(name) : jar.getInputStream(entry);
    } catch (IOException e) {
      return null;
    }
  }

  @Override
  protected @Nullable URL findResource(String name) {
    try {
      return jar.getEntry(FOLDER + name) == null ? null : new URL(root + name);
    } catch (IOException e) {
      return null;
    }
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    URL url = findResource(name);
    return Collections.enumeration(
        url == null ? Collections.<URL>emptyList() : Collections.singletonList(url));
  }
}
