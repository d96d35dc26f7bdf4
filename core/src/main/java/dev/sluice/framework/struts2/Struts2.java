package dev.sluice.framework.struts2;

import static java.util.Arrays.asList;
import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.toList;

import dev.sluice.finder.Reflect;
import dev.sluice.handler.Catalog;
import dev.sluice.handler.Handler;
import dev.sluice.handler.HandlerFramework;
import dev.sluice.handler.HandlerHook;
import dev.sluice.handler.HookedCall;
import dev.sluice.handler.Resolution;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.AppKeys;
import dev.sluice.policy.Dialect;
import dev.sluice.policy.Framework;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Struts 2, whose programs are actions, whichever URL leads to them. */
public final class Struts2 extends HandlerFramework {
  /** Struts calls this once it has the action's configuration, and before it makes the action. */
  private static final List<HandlerHook> INIT =
      asList(
          new HandlerHook("com.opensymphony.xwork2.ActionInvocation", "init", 1, "/ActionProxy;"),
          new HandlerHook("org.apache.struts2.ActionInvocation", "init", 1, "/ActionProxy;"));

  /** The JSON plugin runs the method that the body names, in place of the action's own. */
  private static final HandlerHook REMOTE_CALL =
      new HandlerHook("org.apache.struts2.json.JSONInterceptor", "invoke", 2, "struts2/json/");

  public Struts2() {
    super(
        "Struts 2",
        Stream.of(
                "FilterDispatcher",
                "ng.filter.StrutsPrepareAndExecuteFilter",
                "ng.filter.StrutsExecuteFilter",
                "ng.servlet.StrutsServlet",
                "filter.StrutsPrepareAndExecuteFilter",
                "filter.StrutsExecuteFilter",
                "servlet.StrutsServlet")
            .map("org.apache.struts2.dispatcher."::concat)
            .collect(toList()),
        INIT,
        REMOTE_CALL);
  }

  @Override
  public List<String> profiles() {
    return singletonList("struts2");
  }

  @Override
  public String dialect() {
    return "struts2";
  }

  @Override
  public Dialect dialectOf(AppKeys app, boolean selected, Dialect others) {
    return selected ? new Actions(others) : others;
  }

  @Override
  public boolean isShownBy(String text) {
    return text.contains("org.apache.struts2.dispatcher.") || Framework.isJar(text, "struts2-core");
  }

  @Override
  public boolean isGuardedBy(App app) {
    return app.conventions().dialectName().equals(dialect()) && !app.entrypoints().isEmpty();
  }

  @Override
  public List<Handler> declared(HookedCall call) {
    return new ActionHandlers(call.argument(0)).declared();
  }

  @Override
  public Resolution resolve(HookedCall call, Catalog catalog) {
    return call.hook == REMOTE_CALL
        ? ActionHandlers.resolveRemote(
            call.argument(0), ((Map<?, ?>) call.argument(1)).get("method"), catalog)
        : new ActionHandlers(call.argument(0)).resolve(catalog);
  }

  private static final class Actions extends Dialect {
    Actions(Dialect others) {
      super(others);
    }

    @Override
    public @Nullable String nameMeantBy(String folder) {
      return folder.endsWith(".action") || folder.contains("!")
          ? folder.replaceFirst("\\.action$", "").replace('!', '/')
          : null;
    }

    @Override
    public boolean opensPrograms() {
      return true;
    }

    @Override
    public String othersBeneath(String action) {
      return Names.child(action, "(others)");
    }

    @Override
    public List<String> programsBehind(Object argument) {
      return Reflect.has(argument, "getActionName")
          ? new ActionHandlers(argument).declaredActions()
          : super.programsBehind(argument);
    }

    @Override
    public List<String> namesOf(Object argument, Predicate<String> isListed) {
      if (argument instanceof CharSequence) {
        return super.namesOf(argument, isListed);
      }
      List<String> names =
          argument instanceof Map
              ? RemoteCall.namesOf((Map<?, ?>) argument, isListed)
              : new ActionNames(argument, isListed).ofOwnCall();
      return Stream.concat(
              names.stream(), names.stream().map(name -> othersBinding(name, isListed)))
          .filter(Objects::nonNull)
          .distinct()
          .collect(toList());
    }
  }
}
