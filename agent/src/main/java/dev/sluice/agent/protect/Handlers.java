package dev.sluice.agent.protect;

import static java.util.Objects.requireNonNull;

import dev.sluice.agent.container.RequestContext;
import dev.sluice.agent.hook.Hierarchy;
import dev.sluice.finder.PerClass;
import dev.sluice.framework.Frameworks;
import dev.sluice.guard.Guard;
import dev.sluice.handler.HandlerFramework;
import dev.sluice.handler.HandlerHook;
import dev.sluice.handler.HookedCall;
import dev.sluice.policy.HookPoint;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Signature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges the handler that a framework is about to run, before any of its arguments is bound. */
public final class Handlers {
  private static final Map<HandlerHook, HandlerFramework> HOOKS = new LinkedHashMap<>();

  static {
    for (HandlerFramework framework : Frameworks.WITH_HANDLERS) {
      framework.hooks.forEach(hook -> HOOKS.put(hook, framework));
      framework.furtherHooks.forEach(hook -> HOOKS.put(hook, framework));
    }
  }

  private static final ClassValue<Optional<HandlerFramework>> DISPATCHERS =
      new PerClass<>(
          type ->
              Frameworks.WITH_HANDLERS.stream()
                  .filter(each -> Hierarchy.has(type, each.dispatchers::contains))
                  .findFirst());

  /** For each hooked class, by a method's name and descriptor. */
  private static final ClassValue<Map<String, Optional<Site>>> SITES = PerClass.maps();

  private final Guard guard;

  public Handlers(Guard guard) {
    this.guard = guard;
  }

  /** Every method that the agent must hook for a policy. */
  public static List<HookPoint> hookPointsOf(Policy policy) {
    List<HookPoint> points = new ArrayList<>(policy.entrypoints());
    if (policy.rules().apps().stream().anyMatch(app -> app.conventions().judgesHandlers())) {
      points.addAll(HOOKS.keySet());
    }
    return points;
  }

  public static boolean isDispatcher(Object component) {
    return DISPATCHERS.get(component.getClass()).isPresent();
  }

  /**
   * @param method its name and descriptor
   * @param values its object, unless it is static, and then its arguments
   */
  public void check(Class<?> owner, String method, @Nullable Object[] values) {
    RequestContext context = RequestContext.ofThread();
    Site site = context == null ? null : siteOf(owner, method);
    if (context == null || site == null) {
      return;
    }
    HandlerFramework framework = requireNonNull(HOOKS.get(site.hook));
    int first = values.length - site.parameters;
    HookedCall call =
        new HookedCall(
            site.hook,
            first == 0 ? null : values[0],
            Arrays.<@Nullable Object>asList(values).subList(first, values.length),
            context.latestDispatcher(
                each -> DISPATCHERS.get(each.getClass()).orElse(null) == framework));
    String incident =
        context
            .guarded()
            .admitHandler(
                guard.snapshot(),
                owner,
                (application, earlier) -> application.resolve(framework, call.after(earlier)),
                context.applicationCaller());
    if (incident != null) {
      throw Programs.refusal(incident);
    }
  }

  private static @Nullable Site siteOf(Class<?> owner, String method) {
    Map<String, Optional<Site>> sites = SITES.get(owner);
    Optional<Site> site = sites.get(method);
    if (site == null) {
      int descriptor = method.indexOf('(');
      List<String> types = Signature.typesIn(method.substring(descriptor));
      site =
          HOOKS.keySet().stream()
              .filter(
                  hook ->
                      hook.method().equals(method.substring(0, descriptor))
                          && hook.takes(types)
                          && Hierarchy.has(owner, hook.className()::equals))
              .findFirst()
              .map(hook -> new Site(hook, types.size()));
      sites.put(method, site);
    }
    return site.orElse(null);
  }

  private static final class Site {
    final HandlerHook hook;
    final int parameters;

    Site(HandlerHook hook, int parameters) {
      this.hook = hook;
      this.parameters = parameters;
    }
  }
}
