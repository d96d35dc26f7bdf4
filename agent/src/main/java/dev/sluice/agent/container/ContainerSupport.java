package dev.sluice.agent.container;

import static java.util.Collections.emptyList;

import dev.sluice.agent.hook.ApprovalHooks;
import dev.sluice.agent.hook.Hook;
import dev.sluice.code.HostedApp;
import dev.sluice.guard.CannotStart;
import java.lang.instrument.Instrumentation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the agent knows of one kind of container. Each has a package, and a line in {@code
 * KnownContainers}. It names the container's classes only as text, since it loads before they do.
 */
public interface ContainerSupport {
  /** Among them {@link ServletHooks#deploying}, so that the status knows of its applications. */
  List<Hook> hooks();

  /** Whether this is one of its classes. */
  boolean owns(Class<?> type);

  /** Whether its hooks check this class of request, so that the Servlet API's need not. */
  default boolean checksItself(Class<?> requestType) {
    return false;
  }

  /** For its own class of request, where it is guarded through the Servlet API. */
  default @Nullable Adapter adapterFor(Class<?> requestType) {
    return null;
  }

  /** From what its hook saw being deployed. Null once that is undeployed. */
  @Nullable DeployedApp describe(Object deployed);

  /** Whether its {@link Container} checks the code of its applications, as Tomcat's does. */
  default boolean hasOwnGate() {
    return false;
  }

  /**
   * From what one of {@link ApprovalHooks} saw starting. Null if that is not one of its
   * applications.
   */
  default @Nullable HostedApp hosting(Object starting) {
    return null;
  }

  /** What it deployed before the agent was attached, if that can be told. */
  default List<Object> deployedEarlier() {
    return emptyList();
  }

  /** A regular expression for its classes that check a password or test a pooled connection. */
  String housekeeping();

  /** The packages of its thread pools, whose threads go on to serve everyone. */
  List<String> threadPools();

  /** True if it launches this JVM, and will run the agent's start once it is ready for that. */
  default boolean defers(Runnable start, Instrumentation instrumentation) throws CannotStart {
    return false;
  }
}
