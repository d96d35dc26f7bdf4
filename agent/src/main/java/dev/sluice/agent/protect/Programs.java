package dev.sluice.agent.protect;

import dev.sluice.agent.container.RequestContext;
import dev.sluice.agent.hook.Hierarchy;
import dev.sluice.checkpoint.Background;
import dev.sluice.guard.Guard;
import dev.sluice.guard.GuardedApp;
import dev.sluice.guard.Snapshot;
import dev.sluice.policy.Entrypoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Judges the argument of a method that runs a program, before its first instruction. */
public final class Programs {
  private final Guard guard;
  private final Consumer<String> problems;
  private final Set<Entrypoint> verified =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  public Programs(Guard guard, Consumer<String> problems) {
    this.guard = guard;
    this.problems = problems;
  }

  public void check(Class<?> owner, String method, @Nullable Object[] arguments) {
    Snapshot snapshot = guard.snapshot();
    RequestContext context = RequestContext.ofThread();
    for (Entrypoint entrypoint : applying(snapshot, owner, method, context)) {
      if (entrypoint.argument() < arguments.length) {
        guard.matches().note(entrypoint);
        for (String name : namesIn(arguments[entrypoint.argument()])) {
          judge(snapshot, entrypoint, name, context);
        }
      }
    }
  }

  /** A class whose name is misspelt never loads, so its absence has to be looked for. */
  public void verifyClassesIn(String contextPath, ClassLoader loader) {
    List<Entrypoint> entrypoints = guard.snapshot().policy().entrypoints();
    for (int i = 0; i < entrypoints.size(); i++) {
      Entrypoint entrypoint = entrypoints.get(i);
      if (entrypoint.app().equals(contextPath.isEmpty() ? "/" : contextPath)
          && verified.add(entrypoint)
          && loader.getResource(entrypoint.className().replace('.', '/') + ".class") == null) {
        problems.accept(
            "the entry point "
                + entrypoint
                + " matches no method: "
                + entrypoint.app()
                + " has no such class");
      }
    }
  }

  /** Those of the request's own app if there are any. A class that apps share takes them all. */
  private static List<Entrypoint> applying(
      Snapshot snapshot, Class<?> owner, String method, @Nullable RequestContext context) {
    List<Entrypoint> all = new ArrayList<>(1);
    for (Entrypoint entrypoint : snapshot.policy().entrypoints()) {
      if (entrypoint.method().equals(method)
          && Hierarchy.has(owner, entrypoint.className()::equals)) {
        all.add(entrypoint);
      }
    }
    if (context == null) {
      return all;
    }
    List<Entrypoint> own = new ArrayList<>(all);
    own.removeIf(entrypoint -> !context.guarded().isFor(entrypoint.app()));
    // The same class in another application's own loader is that application's business.
    return own.isEmpty() && !context.owns(owner) ? all : own;
  }

  private void judge(
      Snapshot snapshot, Entrypoint entrypoint, String name, @Nullable RequestContext context) {
    GuardedApp app = snapshot.app(entrypoint.app());
    if (app == null) {
      problems.accept(
          "the entry point " + entrypoint + " is for " + entrypoint.app() + ", which has no rules");
      throw new SecurityException("Sluice has no rules for this entry point");
    }
    String incident =
        context == null
            ? Background.admitProgram(guard, app, name)
            : context.guarded().admitProgram(app, name, context.applicationCaller());
    if (incident != null) {
      throw new SecurityException("Sluice refused to run this program. Incident: " + incident);
    }
  }

  private static List<String> namesIn(@Nullable Object argument) {
    Iterable<?> values = Collections.singleton(argument);
    if (argument instanceof Object[]) {
      values = Arrays.asList((Object[]) argument);
    } else if (argument instanceof Iterable && !(argument instanceof Path)) {
      values = (Iterable<?>) argument;
    }
    List<String> names = new ArrayList<>(1);
    for (Object value : values) {
      String name = Objects.toString(value, "");
      if (!name.isEmpty()) {
        names.add(name);
      }
    }
    return names;
  }
}
