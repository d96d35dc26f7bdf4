package dev.sluice.boot;

import java.io.IOException;
import java.security.AccessController;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The checks under a security manager. They read files and write the journal on an application's
 * thread, which must not depend on what that application is permitted. Its own code, when a check
 * calls back into it, keeps its own permissions.
 */
final class PrivilegedChecks implements Checks {
  private final Checks checks;

  PrivilegedChecks(Checks checks) {
    this.checks = checks;
  }

  @Override
  public @Nullable Scope enterTomcat(Object request, boolean resuming) throws IOException {
    return privileged(get(() -> checks.enterTomcat(request, resuming)));
  }

  @Override
  public @Nullable Scope enterServletApi(
      Object component, Object request, Object response, boolean servlet) throws IOException {
    return privileged(get(() -> checks.enterServletApi(component, request, response, servlet)));
  }

  @Override
  public void runningProgram(Class<?> owner, String method, @Nullable Object[] arguments) {
    run(() -> checks.runningProgram(owner, method, arguments));
  }

  @Override
  public void connecting(Object driver, @Nullable String url, @Nullable Properties properties)
      throws Exception {
    run(() -> checks.connecting(driver, url, properties));
  }

  @Override
  public void connectingThrough(Object dataSource) throws Exception {
    run(() -> checks.connectingThrough(dataSource));
  }

  @Override
  public void connected(
      @Nullable Object connection, @Nullable String url, @Nullable Properties properties) {
    run(() -> checks.connected(connection, url, properties));
  }

  @Override
  public @Nullable PoolWork enterPool(Object dataSource, boolean lending) {
    return get(() -> checks.enterPool(dataSource, lending));
  }

  @Override
  public void executing(@Nullable Object statementOrConnection, @Nullable String sql)
      throws Exception {
    run(() -> checks.executing(statementOrConnection, sql));
  }

  @Override
  public void usingFile(@Nullable Object file, boolean withContents) throws IOException {
    run(() -> checks.usingFile(file, withContents));
  }

  @Override
  public void startingProcess(String[] command) throws IOException {
    run(() -> checks.startingProcess(command));
  }

  @Override
  public void startingApp(Object app) {
    run(() -> checks.startingApp(app));
  }

  @Override
  public boolean compilingPage(Object context, PageStep step) {
    return Boolean.TRUE.equals(get(() -> checks.compilingPage(context, step)));
  }

  private static @Nullable Scope privileged(@Nullable Scope scope) {
    if (scope == null) {
      return null;
    }
    return scope instanceof Blocked ? new PrivilegedBlock(scope) : new PrivilegedScope(scope);
  }

  private static <E extends Exception> void run(Action<E> action) throws E {
    get(
        () -> {
          action.run();
          return null;
        });
  }

  @SuppressWarnings("unchecked") // The only checked exception that the question can throw
  private static <T, E extends Exception> @Nullable T get(Question<T, E> question) throws E {
    try {
      return AccessController.doPrivileged((PrivilegedExceptionAction<@Nullable T>) question::ask);
    } catch (PrivilegedActionException e) {
      throw (E) e.getException();
    }
  }

  private interface Action<E extends Exception> {
    void run() throws E;
  }

  private interface Question<T, E extends Exception> {
    @Nullable T ask() throws E;
  }

  private static class PrivilegedScope implements Scope {
    private final Scope scope;

    PrivilegedScope(Scope scope) {
      this.scope = scope;
    }

    @Override
    public Object request() {
      return scope.request();
    }

    @Override
    public @Nullable Throwable leave(@Nullable Throwable thrown) {
      return get(() -> scope.leave(thrown));
    }
  }

  private static final class PrivilegedBlock extends PrivilegedScope implements Blocked {
    PrivilegedBlock(Scope scope) {
      super(scope);
    }
  }
}
