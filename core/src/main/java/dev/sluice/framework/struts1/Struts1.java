package dev.sluice.framework.struts1;

import static java.util.Arrays.asList;
import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;

import dev.sluice.finder.Reflect;
import dev.sluice.handler.Catalog;
import dev.sluice.handler.Handler;
import dev.sluice.handler.HandlerFramework;
import dev.sluice.handler.HandlerHook;
import dev.sluice.handler.HookedCall;
import dev.sluice.handler.Resolution;
import dev.sluice.policy.Framework;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Struts 1. It is asked where it checks roles, before it fills the form. A dispatching action
 * chooses its method only after that, and is asked again then.
 */
public final class Struts1 extends HandlerFramework {
  private static final String STRUTS = "org.apache.struts.";
  private static final String MAPPING = "struts/action/ActionMapping";
  private static final HandlerHook ROLES =
      new HandlerHook(STRUTS + "action.RequestProcessor", "processRoles", 3, MAPPING);
  private static final HandlerHook CHAIN =
      new HandlerHook(
          STRUTS + "chain.commands.AbstractAuthorizeAction",
          "execute",
          1,
          "AbstractAuthorizeAction");

  /** For an application whose chain of commands, or whose processor, checks no roles. */
  private static final HandlerHook EXECUTE =
      new HandlerHook(STRUTS + "action.Action", "execute", 4, MAPPING);

  private static final HandlerHook DISPATCH =
      new HandlerHook(Actions.DISPATCH_ACTION, "dispatchMethod", 5, MAPPING);
  private static final HandlerHook UNSPECIFIED =
      new HandlerHook(Actions.DISPATCH_ACTION, "unspecified", 4, MAPPING);
  private static final HandlerHook CANCELLED =
      new HandlerHook(Actions.DISPATCH_ACTION, "cancelled", 4, MAPPING);
  private static final HandlerHook DELEGATE =
      new HandlerHook(Actions.DISPATCHER, "dispatchMethod", 6, MAPPING);

  public Struts1() {
    super(
        "Struts 1",
        singletonList("org.apache.struts.action.ActionServlet"),
        asList(ROLES, CHAIN),
        EXECUTE,
        DISPATCH,
        UNSPECIFIED,
        CANCELLED,
        DELEGATE);
  }

  @Override
  public boolean isShownBy(String text) {
    return text.contains("org.apache.struts.action.ActionServlet")
        || Framework.isJar(text, "struts(-core)?");
  }

  @Override
  public String methodThatChooses() {
    return Actions.EXECUTE;
  }

  @Override
  public List<Handler> declared(HookedCall call) {
    Object context = Reflect.get(call.dispatcher(), "getServletContext");
    List<Handler> handlers = new ArrayList<>();
    for (Object name :
        Collections.list((Enumeration<?>) Reflect.get(context, "getAttributeNames"))) {
      Object module = Reflect.call(context, "getAttribute", name);
      if (module != null && Reflect.isA(module.getClass(), STRUTS + "config.ModuleConfig")) {
        Reflect.items(Reflect.get(module, "findActionConfigs"))
            .forEach(config -> handlers.addAll(new Actions(config).declared()));
      }
    }
    return handlers;
  }

  @Override
  public Resolution resolve(HookedCall call, Catalog catalog) {
    Object config =
        call.hook == CHAIN
            ? Reflect.call(call.argument(0), "getActionConfig")
            : call.argumentOrNull(call.hook == ROLES ? 2 : 0);
    if (config == null) {
      return Resolution.NO_PROGRAM;
    }
    Actions action = new Actions(config);
    if (call.hook == ROLES || call.hook == CHAIN || call.hook == EXECUTE) {
      return action.beforeChoice(catalog);
    }
    String method = call.hook.method();
    if (call.hook == DISPATCH) {
      method = methodNamed(call.argumentOrNull(4), call.self());
    } else if (call.hook == DELEGATE) {
      method = ((Method) call.argument(5)).getName();
    } else if (!Actions.isWritten(call.self().getClass(), method)) {
      method = null;
    }
    return method == null
        ? Resolution.NO_PROGRAM
        : action.running(method, catalog).pickedByCaller();
  }

  /** Null if the action has none of that name, so that Struts will run nothing. */
  private static @Nullable String methodNamed(@Nullable Object name, Object action) {
    try {
      return name == null
          ? null
          : ((Method) requireNonNull(Reflect.call(action, "getMethod", name))).getName();
    } catch (IllegalStateException e) {
      if (e.getCause() instanceof NoSuchMethodException) {
        return null;
      }
      throw e;
    }
  }
}
