package dev.sluice.checkpoint;

import dev.sluice.handler.ServletCall;
import org.jspecify.annotations.Nullable;

/** A request about to reach a servlet, as the application's filters have left it. */
public interface Dispatch extends Caller {
  /** How the request got here. */
  enum Kind {
    /** Straight from the client. */
    REQUEST,
    /** By a forward, an include or an async dispatch. */
    INTERNAL,
    ERROR_PAGE,
    /** The container's own FORM login page, or its page for a failed login. */
    LOGIN_PAGE
  }

  Kind kind();

  /** Asked only where the app judges handlers. */
  ServletCall servlet();

  /** The HTTP method that the servlet will see, which a filter may have changed. */
  String method();

  /** The target, within the application that holds it. */
  String targetPath();

  /** The query that the dispatch brought, or else the request's own. */
  @Nullable String targetQuery();
}
