package dev.sluice.agent.hook;

import static net.bytebuddy.matcher.ElementMatchers.isStatic;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.not;
import static net.bytebuddy.matcher.ElementMatchers.returns;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;

import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Lets hooked code find the agent's {@code boot} layer. Module systems such as WildFly's do not ask
 * the bootstrap loader for it.
 */
final class LoaderHooks {
  private static final String LOAD_AND_RESOLVE = "(Ljava/lang/String;Z)Ljava/lang/Class;";

  private LoaderHooks() {}

  static Hook byContent() {
    return new Hook(
        "class loaders",
        LOAD_AND_RESOLVE,
        named("loadClass")
            .and(takesArgument(0, String.class))
            .and(returns(Class.class))
            .and(not(isStatic())),
        Loading.class);
  }

  static boolean isLoaderType(String name) {
    return name.equals("java.lang.ClassLoader");
  }

  @SuppressWarnings("UnusedVariable") // To assign a parameter changes it in the hooked method.
  static final class Loading {
    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    static @Nullable Class<?> enter(@Advice.Argument(0) @Nullable String name)
        throws ClassNotFoundException {
      // This asks the loader of the hooked loader's own class, and so in the end the JDK's.
      return name != null && name.startsWith("dev.sluice.boot.") ? Class.forName(name) : null;
    }

    @Advice.OnMethodExit
    static void exit(
        @Advice.Enter @Nullable Class<?> found,
        @Advice.Return(readOnly = false) @Nullable Class<?> loaded) {
      if (found != null) {
        loaded = found;
      }
    }
  }
}
