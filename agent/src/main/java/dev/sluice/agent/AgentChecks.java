package dev.sluice.agent;

import dev.sluice.agent.container.ActiveRequests;
import dev.sluice.agent.container.Container;
import dev.sluice.agent.container.Containers;
import dev.sluice.agent.container.RequestContext;
import dev.sluice.agent.container.Services;
import dev.sluice.agent.hook.HookLedger;
import dev.sluice.agent.protect.ApprovedCode;
import dev.sluice.agent.protect.Commands;
import dev.sluice.agent.protect.Databases;
import dev.sluice.agent.protect.EntrypointClasses;
import dev.sluice.agent.protect.Handlers;
import dev.sluice.agent.protect.Housekeeping;
import dev.sluice.agent.protect.Programs;
import dev.sluice.agent.protect.ProtectedFiles;
import dev.sluice.agent.protect.Resources;
import dev.sluice.boot.Checks;
import dev.sluice.boot.PageStep;
import dev.sluice.boot.PoolWork;
import dev.sluice.boot.ServerReady;
import dev.sluice.guard.Guard;
import java.io.IOException;
import java.util.Properties;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Passes each question from hooked code to the part of the agent that answers it. */
final class AgentChecks implements Checks {
  private final Containers containers;
  private final Programs programs;
  private final Handlers handlers;

  /** Null on a runtime without {@code java.sql}, where no driver can load. */
  private final @Nullable Databases databases;

  private final ProtectedFiles files;
  private final Resources resources;
  private final ApprovedCode approved;
  private final Commands commands;

  AgentChecks(
      Guard guard, ActiveRequests active, HookLedger ledger, EntrypointClasses entrypoints) {
    programs = new Programs(guard, ledger::problem);
    handlers = new Handlers(guard);
    BiPredicate<String, ClassLoader> appSeen =
        (app, loader) -> {
          guard.matches().noteRequest(app);
          return entrypoints.areIn(app, loader);
        };
    containers = new Containers(new Services(guard, active, KnownContainers.ALL, appSeen));
    resources = new Resources(guard, new Housekeeping(KnownContainers.ALL));
    databases = hasJdbc() ? new Databases(resources) : null;
    files = new ProtectedFiles(resources);
    approved = new ApprovedCode(guard, containers, KnownContainers.ALL);
    commands = new Commands(guard);
  }

  @Override
  public @Nullable Scope enterTomcat(Object request, boolean resuming) throws IOException {
    return containers.tomcat(request).enter(request, null, null, !resuming);
  }

  @Override
  public @Nullable Scope enterServletApi(
      Object component, Object request, Object response, boolean servlet) throws IOException {
    ServerReady.now();
    RequestContext context = RequestContext.ofThread();
    Scope scope = null;
    if (context != null && context.hasOwnCheckpoints()) {
      context.reached(request);
    } else {
      Container container = containers.servletApi(request);
      scope =
          container == null
              ? null
              : container.enter(request, response, servlet ? component : null, true);
      context = RequestContext.ofThread();
    }
    if (context != null && Handlers.isDispatcher(component)) {
      context.passedThrough(component);
    }
    return scope;
  }

  @Override
  public void runningProgram(Class<?> owner, String method, @Nullable Object[] arguments) {
    programs.check(owner, method, arguments);
    handlers.check(owner, method, arguments);
  }

  @Override
  public void connecting(Object driver, @Nullable String url, @Nullable Properties properties)
      throws Exception {
    if (databases != null) {
      databases.checkConnect(driver, url, properties);
    }
  }

  @Override
  public void connectingThrough(Object dataSource) throws Exception {
    if (databases != null) {
      databases.checkConnectThrough(dataSource);
    }
  }

  @Override
  public void connected(
      @Nullable Object connection, @Nullable String url, @Nullable Properties properties) {
    if (databases != null) {
      databases.remember(connection, url, properties);
    }
  }

  @Override
  public @Nullable PoolWork enterPool(Object dataSource, boolean lending) {
    return databases == null ? null : databases.enterPool(dataSource, lending);
  }

  @Override
  public void executing(@Nullable Object statementOrConnection, @Nullable String sql)
      throws Exception {
    if (databases != null) {
      databases.checkExecute(statementOrConnection, sql);
    }
  }

  @Override
  public void usingFile(@Nullable Object file, boolean withContents) throws IOException {
    files.check(file, withContents);
  }

  @Override
  public void startingProcess(String[] command) throws IOException {
    commands.check(command);
    resources.checkProcess(command);
  }

  @Override
  public void startingApp(Object app) {
    approved.starting(app);
  }

  @Override
  public boolean compilingPage(Object context, PageStep step) {
    return approved.compiling(context, step);
  }

  private static boolean hasJdbc() {
    try {
      Class.forName("java.sql.Driver");
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
