package dev.sluice.agent.protect;

import dev.sluice.agent.hook.EntrypointHook;
import dev.sluice.boot.WeakIdentityMap;
import dev.sluice.guard.Guard;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.HookPoint;
import dev.sluice.policy.Policy;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the entry points among each application's classes. A class whose name is misspelt never
 * loads, so nothing else would show that it is missing.
 */
public final class EntrypointClasses {
  private final Guard guard;
  private final BiConsumer<Entrypoint, String> problems;
  private final WeakIdentityMap<Lookup> lookups = new WeakIdentityMap<>();
  private final Map<String, Reference<ClassLoader>> loadersByApp = new ConcurrentHashMap<>();

  public EntrypointClasses(Guard guard, BiConsumer<Entrypoint, String> problems) {
    this.guard = guard;
    this.problems = problems;
  }

  /**
   * Whether the app's own entry points can be hooked in that loader. Asked once for each policy.
   */
  public boolean areIn(String contextPath, ClassLoader loader) {
    Policy policy = guard.snapshot().policy();
    if (policy.entrypoints().isEmpty()) {
      return true;
    }
    Lookup known = lookups.get(loader);
    if (known == null || known.policy.get() != policy || !known.contextPath.equals(contextPath)) {
      String app = contextPath.isEmpty() ? "/" : contextPath;
      loadersByApp.put(app, new WeakReference<>(loader));
      known = new Lookup(policy, contextPath, hasClasses(policy, app, loader));
      lookups.put(loader, known);
    }
    return known.found;
  }

  /**
   * An app gives up an entry point only if all that it keeps are there. Otherwise one that is moved
   * to a misspelt method would leave no check at all.
   *
   * @throws IllegalStateException if the next policy would do that
   */
  public void requireSuccessors(Policy next) {
    Map<String, Entrypoint> droppedByApp = new LinkedHashMap<>();
    HookPoint.without(guard.snapshot().policy().entrypoints(), next.entrypoints())
        .forEach(dropped -> droppedByApp.putIfAbsent(dropped.app(), dropped));
    for (Entrypoint dropped : droppedByApp.values()) {
      Reference<ClassLoader> known = loadersByApp.get(dropped.app());
      ClassLoader loader = known == null ? null : known.get();
      for (Entrypoint kept : next.entrypoints()) {
        String problem = loader == null ? null : problemOf(kept, dropped.app(), loader);
        if (problem != null) {
          throw new IllegalStateException(
              "it drops the entry point " + dropped + ", and " + problem);
        }
      }
    }
  }

  private boolean hasClasses(Policy policy, String app, ClassLoader loader) {
    boolean found = true;
    for (Entrypoint entrypoint : policy.entrypoints()) {
      String problem = problemOf(entrypoint, app, loader);
      if (problem != null) {
        problems.accept(entrypoint, problem);
        found &= policy.agent().entrypoints().contains(entrypoint);
      }
    }
    return found;
  }

  private static @Nullable String problemOf(Entrypoint entrypoint, String app, ClassLoader loader) {
    return entrypoint.app().equals(app) ? EntrypointHook.problemIn(entrypoint, loader) : null;
  }

  /** What was found in one loader, for one policy. */
  private static final class Lookup {
    final Reference<Policy> policy;
    final String contextPath;
    final boolean found;

    Lookup(Policy policy, String contextPath, boolean found) {
      this.policy = new WeakReference<>(policy);
      this.contextPath = contextPath;
      this.found = found;
    }
  }
}
