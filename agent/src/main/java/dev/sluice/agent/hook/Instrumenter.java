package dev.sluice.agent.hook;

import static java.util.stream.Collectors.toList;

import dev.sluice.guard.CannotStart;
import dev.sluice.policy.HookPoint;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Puts all hooks in place, also into the classes that are already loaded. */
public final class Instrumenter {
  private final Instrumentation instrumentation;
  private final HookLedger ledger;
  private final List<Hook> inJdk = new ArrayList<>();
  private final Weaver weaver;

  public Instrumenter(Instrumentation instrumentation, HookLedger ledger, List<Hook> inContainers) {
    this.instrumentation = instrumentation;
    this.ledger = ledger;
    inJdk.addAll(SystemHooks.all());
    inJdk.addAll(HandoffHooks.all());
    List<Hook> byName = new ArrayList<>(inJdk);
    byName.addAll(inContainers);
    byName.addAll(JdbcHooks.byName());
    byName.addAll(ApprovalHooks.inJasper());
    List<Hook> byContent = new ArrayList<>(ServletHooks.byContent());
    byContent.addAll(JdbcHooks.byContent());
    byContent.add(LoaderHooks.byContent());
    weaver = new Weaver(byName, byContent, ledger, new ClassOrigins(ledger.guard.approvals()));
  }

  /** Whether the JVM has loaded a container that the agent can guard. */
  public static boolean seesContainer(Instrumentation instrumentation) {
    Class<?>[] loaded = instrumentation.getAllLoadedClasses();
    return Stream.of(loaded).map(type -> type.getName()).anyMatch(ServletHooks::isServletType);
  }

  /** Hooks everything, or else nothing. */
  public void install(List<HookPoint> entrypoints) throws CannotStart {
    weaver.setEntrypoints(entrypoints);
    ClassFileTransformer transformer = new PrivilegedTransformer(weaver);
    try {
      // A class that is first loaded during a transformation is never offered for one itself.
      for (Hook hook : inJdk) {
        Class.forName(hook.target, false, null);
      }
      instrumentation.addTransformer(transformer, true);
      retransform(type -> weaver.names(type.getName()) || implementsAny(type, entrypoints, true));
    } catch (ClassNotFoundException
        | UnmodifiableClassException
        | LinkageError
        | RuntimeException e) {
      instrumentation.removeTransformer(transformer);
      throw new CannotStart("a hook could not be applied: " + e + " " + ledger.getProblems());
    }
    for (Hook hook : inJdk) {
      if (!ledger.isLive(hook.purpose, hook.target)) {
        throw new CannotStart("the JVM did not let the agent instrument " + hook.target);
      }
    }
  }

  /**
   * Hooks these too. No hook is taken out, since a request that began under an earlier policy may
   * have yet to reach it.
   *
   * @throws IllegalStateException if the JVM refuses
   */
  public synchronized void add(List<HookPoint> entrypoints) {
    List<HookPoint> before = weaver.entrypoints();
    List<HookPoint> fresh = HookPoint.without(entrypoints, before);
    if (fresh.isEmpty()) {
      return;
    }
    weaver.setEntrypoints(Stream.concat(before.stream(), fresh.stream()).collect(toList()));
    try {
      retransform(type -> implementsAny(type, fresh, false));
    } catch (UnmodifiableClassException | LinkageError | RuntimeException e) {
      weaver.setEntrypoints(before);
      throw new IllegalStateException(
          "the entry points " + fresh + " could not be hooked: " + e, e);
    }
  }

  private static boolean implementsAny(Class<?> type, List<HookPoint> entrypoints, boolean orApi) {
    return Weaver.isApplicationCode(type.getClassLoader(), type.getName())
        && Hierarchy.has(
            type,
            name ->
                (orApi && isHookedType(name))
                    || entrypoints.stream().anyMatch(e -> e.className().equals(name)));
  }

  private static boolean isHookedType(String name) {
    return ServletHooks.isServletType(name)
        || JdbcHooks.isJdbcType(name)
        || LoaderHooks.isLoaderType(name);
  }

  /** With their superclasses, from which they may have the methods that matter. */
  private void retransform(Predicate<Class<?>> wanted) throws UnmodifiableClassException {
    Set<Class<?>> classes = new LinkedHashSet<>();
    for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
      if (wanted.test(loaded)) {
        classes.add(loaded);
        for (Class<?> parent = loaded.getSuperclass();
            parent != null && parent.getClassLoader() != null;
            parent = parent.getSuperclass()) {
          classes.add(parent);
        }
      }
    }
    // Java 8 calls a lambda's class modifiable, and breaks it when taken at its word (JDK-8145964).
    // Only such a class has a slash in its name.
    classes.removeIf(
        type -> !instrumentation.isModifiableClass(type) || type.getName().contains("/"));
    if (!classes.isEmpty()) {
      instrumentation.retransformClasses(classes.toArray(new Class<?>[0]));
    }
  }
}
