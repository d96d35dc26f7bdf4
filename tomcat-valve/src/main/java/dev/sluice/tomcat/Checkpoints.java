package dev.sluice.tomcat;

import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.guard.Guard;
import org.apache.catalina.Context;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Request;

/**
 * One guard's checkpoints, in whichever servlet namespace this Tomcat has. Not for applications.
 */
public interface Checkpoints {
  static Checkpoints of(Guard guard) {
    try {
      String request = Request.class.getMethod("getRequest").getReturnType().getName();
      String namespace = request.substring(0, request.indexOf('.'));
      return Class.forName("dev.sluice.tomcat." + namespace + ".ServletCheckpoints")
          .asSubclass(Checkpoints.class)
          .getConstructor(Guard.class)
          .newInstance(guard);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this jar lacks the classes for this Tomcat", e);
    }
  }

  /** Adds whatever is missing to a started application. */
  void addTo(Context context) throws ReflectiveOperationException;

  void removeFrom(Context context);

  /** Whether a request for this servlet will meet both checkpoints. */
  boolean areIn(Wrapper wrapper);

  /** The request as the checkpoints know it, made if it has none yet. */
  GuardedRequest guardedRequestOf(Request request);

  /** Ends the guarded request, if there is one. */
  void end(Request request);
}
