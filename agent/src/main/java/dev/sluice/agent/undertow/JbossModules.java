package dev.sluice.agent.undertow;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sluice.agent.hook.ClassFile;
import dev.sluice.agent.hook.Hook;
import dev.sluice.boot.DeferredStart;
import dev.sluice.guard.CannotStart;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.Collections;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * WildFly's launcher installs its own log manager and MBean server, and cannot if anything has used
 * the JDK's before. So there the agent starts later: after that set-up, and just before the
 * launcher runs the server's first instruction.
 */
final class JbossModules implements ClassFileTransformer {
  private static final String MODULE = "org.jboss.modules.Module";

  private volatile boolean hooked;

  private JbossModules() {}

  static boolean launchesThisJvm() {
    String command = System.getProperty("sun.java.command", "");
    String classPath = System.getProperty("java.class.path", "");
    return command.startsWith("org.jboss.modules.Main ")
        || (classPath.matches(".*jboss-modules[^/\\\\]*\\.jar") && command.startsWith(classPath));
  }

  static void beforeServer(Instrumentation instrumentation, Runnable start) throws CannotStart {
    JbossModules transformer = new JbossModules();
    try {
      Class<?> module = Class.forName(MODULE, false, ClassLoader.getSystemClassLoader());
      instrumentation.addTransformer(transformer, true);
      instrumentation.retransformClasses(module);
    } catch (ClassNotFoundException | UnmodifiableClassException e) {
      throw new CannotStart("this release of JBoss Modules cannot be hooked: " + e);
    }
    if (!transformer.hooked) {
      throw new CannotStart("this release of JBoss Modules cannot be hooked");
    }
    DeferredStart.set(
        () -> {
          instrumentation.removeTransformer(transformer);
          start.run();
        });
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (redefined == null || !redefined.getName().equals(MODULE)) {
      return null;
    }
    Hook hook = new Hook("JBoss Modules", MODULE, named("run"), Running.class);
    ClassFile file = new ClassFile(loader, MODULE, bytes);
    byte[] woven = file.with(Collections.singletonList(hook));
    hooked = hook.fits(file.type);
    return woven;
  }

  static final class Running {
    @Advice.OnMethodEnter
    static void enter() {
      DeferredStart.run();
    }
  }
}
