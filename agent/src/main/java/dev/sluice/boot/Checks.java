package dev.sluice.boot;

import java.io.IOException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** What hooked code asks of the agent. A check refuses by throwing. */
public interface Checks {
  /** A container's or an application's part in a request, between {@code enter} and its exit. */
  interface Scope {
    /** The request to go on with. */
    Object request();

    /** Returns what to throw, if anything. */
    @Nullable Throwable leave(@Nullable Throwable thrown);
  }

  /** The hooked method must not run. */
  interface Blocked extends Scope {}

  /** Tomcat is about to serve or resume a request. */
  @Nullable Scope enterTomcat(Object request, boolean resuming) throws IOException;

  /** A filter or a servlet is about to run. */
  @Nullable Scope enterServletApi(
      Object component, Object request, Object response, boolean servlet) throws IOException;

  /**
   * An entry point is about to run.
   *
   * @param method its name and descriptor
   * @param values its object, unless it is static, and then its arguments
   */
  void runningProgram(Class<?> owner, String method, @Nullable Object[] values);

  void connecting(Object driver, @Nullable String url, @Nullable Properties properties)
      throws Exception;

  void connectingThrough(Object dataSource) throws Exception;

  void connected(
      @Nullable Object connection, @Nullable String url, @Nullable Properties properties);

  /** A method of what may be a data source is about to run. Null if it is none. */
  @Nullable PoolWork enterPool(Object dataSource, boolean lending);

  /**
   * Given a statement, or the connection of something that works like one; and the SQL, if at hand.
   */
  void executing(@Nullable Object statementOrConnection, @Nullable String sql) throws Exception;

  /** Given a String, a File or a Path. To remove or rename a folder takes what it holds along. */
  void usingFile(@Nullable Object file, boolean withContents) throws IOException;

  void startingProcess(String[] command) throws IOException;

  /** A container is about to run an application's first code. Given its own object for that. */
  void startingApp(Object app);

  /** Given Jasper's compilation context. True if the page must be compiled, stale or not. */
  boolean compilingPage(Object context, PageStep step);
}
