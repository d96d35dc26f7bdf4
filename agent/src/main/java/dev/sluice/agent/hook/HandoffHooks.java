package dev.sluice.agent.hook;

import static net.bytebuddy.matcher.ElementMatchers.isConstructor;
import static net.bytebuddy.matcher.ElementMatchers.isPublic;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sluice.boot.Handoffs;
import dev.sluice.boot.PoolTasks;
import dev.sluice.boot.ThreadContext;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.asm.MemberSubstitution;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.matcher.ElementMatcher;
import org.jspecify.annotations.Nullable;

/** Where work passes from one thread to another. */
public final class HandoffHooks {
  private static final String PURPOSE = "hand-offs";
  private static final String CONCURRENT = "java.util.concurrent.";

  private HandoffHooks() {}

  static List<Hook> all() {
    String pool = CONCURRENT + "ThreadPoolExecutor";
    String future = CONCURRENT + "FutureTask";
    String forkJoin = CONCURRENT + "ForkJoinTask";
    List<Hook> hooks =
        new ArrayList<>(
            Arrays.asList(
                new Hook(PURPOSE, "java.lang.Thread", named("start"), Starting.class),
                new Hook(PURPOSE, pool, named("execute"), HandoffHooks::offering),
                new Hook(PURPOSE, pool + "$Worker", isConstructor(), NewWorker.class),
                new Hook(PURPOSE, pool, named("beforeExecute"), AboutToRun.class),
                new Hook(PURPOSE, pool, named("remove"), Removed.class),
                new Hook(PURPOSE, pool + "$Worker", named("run"), FirstTask.class),
                new Hook(PURPOSE, pool, named("getTask"), NextTask.class),
                new Hook(PURPOSE, future, isConstructor(), Made.class),
                new Hook(PURPOSE, future, namedOneOf("run", "runAndReset"), Run.class),
                new Hook(PURPOSE, forkJoin, isConstructor(), Made.class),
                new Hook(PURPOSE, forkJoin, named("doExec"), RunForAnyone.class),
                new Hook(
                    PURPOSE,
                    CONCURRENT + "ForkJoinPool",
                    isPublic().and(takesArgument(0, ForkJoinTask.class)),
                    Submitted.class),
                new Hook(PURPOSE, "java.util.Timer", named("sched"), Scheduled.class),
                new Hook(PURPOSE, "java.util.TaskQueue", named("getMin"), NextTimerTask.class)));
    if (Hierarchy.exists("java.lang.VirtualThread")) {
      hooks.add(new Hook(PURPOSE, "java.lang.VirtualThread", named("start"), Starting.class));
    }
    // A stage that waits for a future is run by whichever thread completes that future.
    for (Class<?> stage : CompletableFuture.class.getDeclaredClasses()) {
      if (Stream.of(stage.getDeclaredMethods()).anyMatch(HandoffHooks::firesStage)) {
        hooks.add(new Hook(PURPOSE, stage.getName(), named("tryFire"), Run.class));
      }
    }
    for (String first : Arrays.asList("$AsyncSupply", "$AsyncRun")) {
      hooks.add(
          new Hook(PURPOSE, CompletableFuture.class.getName() + first, named("run"), Run.class));
    }
    return hooks;
  }

  /** The task is noted where it enters the queue, since another agent may wrap it on the way. */
  private static AsmVisitorWrapper offering(ElementMatcher<MethodDescription> methods) {
    MethodDescription offer =
        TypeDescription.ForLoadedType.of(PoolTasks.class)
            .getDeclaredMethods()
            .filter(named("offer"))
            .getOnly();
    return MemberSubstitution.relaxed()
        .method(named("offer").and(takesArguments(1)))
        .replaceWith(offer)
        .failIfNoMatch(true)
        .on(methods);
  }

  private static boolean firesStage(Method method) {
    return method.getName().equals("tryFire") && !Modifier.isAbstract(method.getModifiers());
  }

  static final class Starting {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Thread thread) {
      Handoffs.starting(thread);
    }
  }

  static final class NewWorker {
    @Advice.OnMethodExit
    static void exit(@Advice.FieldValue("firstTask") @Nullable Runnable task) {
      PoolTasks.queued(task);
    }
  }

  /** For a worker that was already waiting for a task when the agent was attached. */
  static final class AboutToRun {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(1) @Nullable Runnable task) {
      PoolTasks.takenUnseen(task);
    }
  }

  static final class Removed {
    @Advice.OnMethodExit
    static void exit(@Advice.Argument(0) @Nullable Runnable task, @Advice.Return boolean removed) {
      if (removed) {
        PoolTasks.dequeued(task);
      }
    }
  }

  static final class FirstTask {
    @Advice.OnMethodEnter
    static void enter(@Advice.FieldValue("firstTask") @Nullable Runnable task) {
      PoolTasks.taken(task);
    }
  }

  /**
   * Unlike the worker's loop, this is called anew by threads that were running before an attach.
   */
  static final class NextTask {
    @Advice.OnMethodEnter
    static void enter() {
      ThreadContext.enter(null);
    }

    @Advice.OnMethodExit
    static void exit(@Advice.Return @Nullable Runnable task) {
      PoolTasks.taken(task);
    }
  }

  public static final class Made {
    @Advice.OnMethodExit
    static void exit(@Advice.This Object task) {
      Handoffs.made(task);
    }
  }

  static final class Submitted {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) @Nullable Object task) {
      if (task != null) {
        Handoffs.made(task);
      }
    }
  }

  public static final class Run {
    @Advice.OnMethodEnter
    static @Nullable ThreadContext enter(@Advice.This Object task) {
      return Handoffs.running(task);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter @Nullable ThreadContext earlier) {
      ThreadContext.enter(earlier);
    }
  }

  static final class RunForAnyone {
    @Advice.OnMethodEnter
    static @Nullable ThreadContext enter(@Advice.This Object task) {
      return Handoffs.runningForAnyone(task);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter @Nullable ThreadContext earlier) {
      ThreadContext.enter(earlier);
    }
  }

  /** Scheduling looks at the head of the queue too, and must keep its own context. */
  static final class Scheduled {
    @Advice.OnMethodEnter
    static @Nullable ThreadContext enter(@Advice.Argument(0) @Nullable TimerTask task) {
      if (task != null) {
        Handoffs.made(task);
      }
      return ThreadContext.current();
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter @Nullable ThreadContext earlier) {
      ThreadContext.enter(earlier);
    }
  }

  /** A timer's thread takes the head of its queue just before it runs that task. */
  static final class NextTimerTask {
    @Advice.OnMethodExit
    static void exit(@Advice.Return @Nullable TimerTask task) {
      Handoffs.runningForAnyone(task);
    }
  }
}
