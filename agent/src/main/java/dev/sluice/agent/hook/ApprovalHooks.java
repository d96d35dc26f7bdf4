package dev.sluice.agent.hook;

import static java.util.stream.Collectors.toList;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sluice.boot.Hooks;
import dev.sluice.boot.PageStep;
import java.util.List;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Where an application starts, and where Jasper compiles a page, in any container. */
public final class ApprovalHooks {
  private static final String PURPOSE = "approved code";
  private static final String COMPILER = "org.apache.jasper.compiler.Compiler";

  private ApprovalHooks() {}

  /**
   * For the method of a container's object for an application that comes before any of its code.
   */
  public static Hook beforeStart(String className, String method) {
    return new Hook(PURPOSE, className, named(method), Starting.class);
  }

  /** The same, where the application's files are known only once the method has run. */
  public static Hook afterUnpacking(String className, String method) {
    return new Hook(PURPOSE, className, named(method), Unpacked.class);
  }

  /** The same, where a processor is given the application. */
  public static Hook beforeProcessing(String className, String method) {
    return new Hook(PURPOSE, className, named(method).and(takesArguments(1)), Processing.class);
  }

  /** GlassFish's fork of Jasper has other methods. A pinned application is refused there. */
  static List<Hook> inJasper() {
    return Stream.of(
            new Hook(PURPOSE, COMPILER, named("init").and(takesArguments(2)), NewPage.class),
            new Hook(PURPOSE, COMPILER, named("isOutDated").and(takesArguments(1)), Stale.class),
            new Hook(PURPOSE, COMPILER, named("compile").and(takesArguments(2)), Compiling.class))
        .map(hook -> hook.onlyBeside("org.apache.jasper.compiler.JDTCompiler"))
        .collect(toList());
  }

  static final class Starting {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Object app) {
      Hooks.checks().startingApp(app);
    }
  }

  static final class Unpacked {
    @Advice.OnMethodExit
    static void exit(@Advice.This Object app) {
      Hooks.checks().startingApp(app);
    }
  }

  static final class Processing {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) Object app) {
      Hooks.checks().startingApp(app);
    }
  }

  static final class NewPage {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) Object context) {
      Hooks.checks().compilingPage(context, PageStep.NEW);
    }
  }

  @SuppressWarnings("UnusedVariable") // To assign a parameter changes it in the hooked method.
  static final class Stale {
    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    static boolean enter(@Advice.FieldValue("ctxt") Object context) {
      return Hooks.checks().compilingPage(context, PageStep.ASKING_IF_STALE);
    }

    @Advice.OnMethodExit
    static void exit(@Advice.Enter boolean must, @Advice.Return(readOnly = false) boolean stale) {
      stale |= must;
    }
  }

  static final class Compiling {
    @Advice.OnMethodEnter
    static void enter(@Advice.FieldValue("ctxt") Object context) {
      Hooks.checks().compilingPage(context, PageStep.COMPILING);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(
        @Advice.FieldValue("ctxt") Object context, @Advice.Thrown @Nullable Throwable thrown) {
      Hooks.checks().compilingPage(context, thrown == null ? PageStep.COMPILED : PageStep.FAILED);
    }
  }
}
