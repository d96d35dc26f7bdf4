package dev.sluice.agent.protect;

import dev.sluice.agent.container.RequestContext;
import dev.sluice.checkpoint.Background;
import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.Snapshot;
import dev.sluice.finder.ArgumentNames;
import dev.sluice.finder.Reflect;
import dev.sluice.finder.RequestedName;
import dev.sluice.guard.Guard;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.HookPoint;
import dev.sluice.policy.Signature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Judges the arguments of a method that runs a program, before its first instruction. */
public final class Programs {
  private final Guard guard;
  private final BiConsumer<Entrypoint, String> problems;
  private final DeclaredPrograms declared;
  private final Map<String, List<String>> typesByMethod = new ConcurrentHashMap<>();

  public Programs(Guard guard, BiConsumer<Entrypoint, String> problems) {
    this.guard = guard;
    this.problems = problems;
    this.declared = new DeclaredPrograms(guard.inventory());
  }

  /**
   * @param method its name and descriptor
   * @param values its object, unless it is static, and then its arguments
   */
  public void check(Class<?> owner, String method, @Nullable Object[] values) {
    Snapshot snapshot = guard.snapshot();
    RequestContext context = RequestContext.ofThread();
    List<Entrypoint> binding = binding(snapshot, context);
    if (binding.isEmpty()) {
      return;
    }
    int parameters = method.indexOf('(');
    List<String> types =
        typesByMethod.computeIfAbsent(
            method, each -> Signature.typesIn(each.substring(parameters)));
    int first = values.length - types.size();
    for (Entrypoint entrypoint :
        applying(binding, owner, method.substring(0, parameters), types, context)) {
      guard.matches().note(entrypoint);
      GuardedApp app = appOf(snapshot, entrypoint);
      List<@Nullable Object> arguments =
          Arrays.<@Nullable Object>asList(values).subList(first, values.length);
      declared.learnFrom(app.settings(), owner, arguments);
      judge(
          app,
          ArgumentNames.of(
              app.settings(),
              app.judge()::hasRulesFor,
              app.judge().networks()::limitFolderOf,
              entrypoint,
              first == 0 ? null : values[0],
              arguments),
          context);
    }
  }

  /** Those of the request's own app if there are any. A class that apps share takes them all. */
  private static List<Entrypoint> applying(
      List<Entrypoint> binding,
      Class<?> owner,
      String method,
      List<String> types,
      @Nullable RequestContext context) {
    List<Entrypoint> all = new ArrayList<>(1);
    for (Entrypoint entrypoint : binding) {
      if (entrypoint.method().equals(method)
          && entrypoint.takes(types)
          && Reflect.isA(owner, entrypoint.className())) {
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

  /**
   * A request stays bound by the entry points that it came in under. Otherwise it could pass the
   * new place of a check before a change of policy, and the old place after it.
   */
  private static List<Entrypoint> binding(Snapshot snapshot, @Nullable RequestContext context) {
    List<Entrypoint> current = snapshot.policy().entrypoints();
    if (context == null) {
      return current;
    }
    List<Entrypoint> all = current;
    for (List<Entrypoint> earlier : context.guarded().entrypointsOnArrival()) {
      if (earlier != current && !earlier.isEmpty()) {
        all = new ArrayList<>(all);
        HookPoint.without(earlier, all).stream()
            .filter(each -> snapshot.app(each.app()) != null)
            .forEach(all::add);
      }
    }
    return all;
  }

  private GuardedApp appOf(Snapshot snapshot, Entrypoint entrypoint) {
    GuardedApp app = snapshot.app(entrypoint.app());
    if (app == null) {
      problems.accept(
          entrypoint,
          "the entry point " + entrypoint + " is for " + entrypoint.app() + ", which has no rules");
      throw new SecurityException("Sluice has no rules for this entry point");
    }
    return app;
  }

  private void judge(GuardedApp app, List<RequestedName> names, @Nullable RequestContext context) {
    if (names.isEmpty()) {
      return;
    }
    String incident =
        context == null
            ? Background.admitProgram(guard.audit(), app, names.get(0))
            : context.guarded().admitPrograms(app, names, context.applicationCaller());
    if (incident != null) {
      throw refusal(incident);
    }
    declared.ran(app.settings(), names.get(0).name());
  }

  static SecurityException refusal(String incident) {
    return new SecurityException("Sluice refused to run this program. Incident: " + incident);
  }
}
