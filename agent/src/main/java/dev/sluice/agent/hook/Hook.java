package dev.sluice.agent.hook;

import java.util.function.Function;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.matcher.ElementMatcher;
import net.bytebuddy.matcher.ElementMatchers;
import org.jspecify.annotations.Nullable;

/**
 * Code to put into some methods. It changes no class's shape, so other agents can hook them too.
 */
public final class Hook {
  final String purpose;

  /** A class's name, or else text that the class file must hold to be worth parsing. */
  final String target;

  final ElementMatcher.Junction<MethodDescription> methods;

  private final Function<ElementMatcher<MethodDescription>, AsmVisitorWrapper> code;
  private volatile @Nullable AsmVisitorWrapper visitor;
  private @Nullable String neighbour;

  public Hook(
      String purpose,
      String target,
      ElementMatcher.Junction<MethodDescription> methods,
      Class<?> advice) {
    this(purpose, target, methods, matching -> Advice.to(advice).on(matching));
  }

  Hook(
      String purpose,
      String target,
      ElementMatcher.Junction<MethodDescription> methods,
      Function<ElementMatcher<MethodDescription>, AsmVisitorWrapper> code) {
    this.purpose = purpose;
    this.target = target;
    this.methods =
        methods.and(
            ElementMatchers.not(ElementMatchers.isAbstract().or(ElementMatchers.isNative())));
    this.code = code;
  }

  /** For a class whose name another product uses too. Call this before the hook is installed. */
  public Hook onlyBeside(String className) {
    neighbour = className;
    return this;
  }

  boolean isMeantFor(@Nullable ClassLoader loader) {
    return neighbour == null || hasClass(loader, neighbour);
  }

  /** Without loading it. */
  public static boolean hasClass(@Nullable ClassLoader loader, String name) {
    return loader == null || loader.getResource(name.replace('.', '/') + ".class") != null;
  }

  public boolean fits(TypeDescription type) {
    return !type.getDeclaredMethods().filter(methods).isEmpty();
  }

  /** Made on first use, since most hooks are never needed in any one JVM. */
  AsmVisitorWrapper visitor() {
    AsmVisitorWrapper made = visitor;
    if (made == null) {
      made = code.apply(methods);
      visitor = made;
    }
    return made;
  }
}
