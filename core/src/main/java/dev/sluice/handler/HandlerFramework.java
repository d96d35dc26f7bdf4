package dev.sluice.handler;

import static java.util.Arrays.asList;
import static java.util.Collections.emptyList;

import dev.sluice.policy.Framework;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A framework that can be asked which handler it is about to run, and which ones it has. */
public abstract class HandlerFramework implements Framework {
  private final String title;

  /** The servlets and filters, or their supertypes, by which an application uses it. */
  public final List<String> dispatchers;

  /** A version that lacks every one of these is unknown, and its application is refused. */
  public final List<HandlerHook> hooks;

  /** For those of its handlers that the other hooks come too early or too late for. */
  public final List<HandlerHook> furtherHooks;

  protected HandlerFramework(
      String title,
      List<String> dispatchers,
      List<HandlerHook> hooks,
      HandlerHook... furtherHooks) {
    this.title = title;
    this.dispatchers = dispatchers;
    this.hooks = hooks;
    this.furtherHooks = asList(furtherHooks);
  }

  /** All that the dispatcher of a call can run, as far as that can be listed. */
  public abstract List<Handler> declared(HookedCall call);

  /** Calls none of the application's code. */
  public abstract Resolution resolve(HookedCall call, Catalog catalog);

  /** The method in which some of its actions choose among their own, or null if none do. */
  public @Nullable String methodThatChooses() {
    return null;
  }

  @Override
  public final String title() {
    return title;
  }

  @Override
  public List<String> profiles() {
    return emptyList();
  }

  @Override
  public final boolean hasHandlers() {
    return true;
  }
}
