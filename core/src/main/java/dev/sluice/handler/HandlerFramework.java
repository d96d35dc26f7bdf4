package dev.sluice.handler;

import static java.util.Collections.emptyList;

import dev.sluice.policy.Framework;
import java.util.List;

/** A framework that can be asked which handler it is about to run, and which ones it has. */
public interface HandlerFramework extends Framework {
  /** The servlets and filters, or their supertypes, by which an application uses it. */
  List<String> dispatchers();

  /** A version that lacks every one of these is unknown, and its application is refused. */
  List<HandlerHook> hooks();

  /** For those of its handlers that the other hooks come too early or too late for. */
  default List<HandlerHook> furtherHooks() {
    return emptyList();
  }

  /** All that the dispatcher of a call can run, as far as that can be listed. */
  List<Handler> declared(HookedCall call);

  /** Calls none of the application's code. */
  Resolution resolve(HookedCall call, Catalog catalog);

  @Override
  default List<String> profiles() {
    return emptyList();
  }

  @Override
  default boolean hasHandlers() {
    return true;
  }
}
