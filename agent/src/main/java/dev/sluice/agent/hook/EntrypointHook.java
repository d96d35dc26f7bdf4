package dev.sluice.agent.hook;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sluice.boot.Hooks;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.HookPoint;
import dev.sluice.policy.Signature;
import java.util.List;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.matcher.ElementMatcher;
import net.bytebuddy.matcher.ElementMatchers;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/**
 * The methods that a policy's {@code entrypoints} name, and those that show a framework's handler,
 * with all that override them.
 */
public final class EntrypointHook {
  static final String PURPOSE = "entrypoints";

  private EntrypointHook() {}

  /** One hook for them all, so that a method named twice is checked once. */
  static Hook of(List<HookPoint> entrypoints) {
    ElementMatcher<MethodDescription> listed =
        method -> entrypoints.stream().anyMatch(entrypoint -> matches(entrypoint, method));
    return new Hook(
        PURPOSE, "", ElementMatchers.<MethodDescription>isMethod().and(listed), Running.class);
  }

  /**
   * Why the entry point matches nothing among a loader's classes, or null. It loads none of them.
   */
  public static @Nullable String problemIn(Entrypoint entrypoint, ClassLoader loader) {
    TypePool.Resolution type = describe(entrypoint, loader);
    if (!type.isResolved()) {
      return entrypoint.isOptional()
          ? null
          : "the entry point "
              + entrypoint
              + " matches no method: "
              + entrypoint.app()
              + " has no such class";
    }
    return problemIn(entrypoint, type.resolve());
  }

  /** Whether a loader has the method. It loads no class. */
  public static boolean isIn(HookPoint point, ClassLoader loader) {
    TypePool.Resolution type = describe(point, loader);
    return type.isResolved()
        && type.resolve().getDeclaredMethods().stream().anyMatch(method -> matches(point, method));
  }

  private static TypePool.Resolution describe(HookPoint point, ClassLoader loader) {
    return TypePool.Default.WithLazyResolution.of(ClassFileLocator.ForClassLoader.of(loader))
        .describe(point.className());
  }

  /** An abstract method will do, since its implementations are hooked in its place. */
  static @Nullable String problemIn(Entrypoint entrypoint, TypeDescription type) {
    return type.getDeclaredMethods().stream().anyMatch(method -> matches(entrypoint, method))
        ? null
        : "the entry point "
            + entrypoint
            + " matches no method: the class must itself declare it, with a name as that argument";
  }

  /** An override of a generic method may have the signature only in its bridge method. */
  private static boolean matches(HookPoint entrypoint, MethodDescription method) {
    return named(entrypoint.method()).matches(method)
        && (entrypoint.hasSignature() || !method.isBridge())
        && entrypoint.takes(Signature.typesIn(method.getDescriptor()))
        && Hierarchy.has(method.getDeclaringType().asErasure(), entrypoint.className()::equals);
  }

  static final class Running {
    /**
     * The method is given with its descriptor, and unless it is static its object comes before the
     * arguments.
     */
    @Advice.OnMethodEnter
    static void enter(
        @Advice.Origin Class<?> owner,
        @Advice.Origin("#m#d") String method,
        @Advice.AllArguments(includeSelf = true) @Nullable Object[] arguments) {
      Hooks.checks().runningProgram(owner, method, arguments);
    }
  }
}
