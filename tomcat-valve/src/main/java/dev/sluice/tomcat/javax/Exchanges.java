package dev.sluice.tomcat.javax;

import dev.sluice.checkpoint.Audit;
import dev.sluice.guard.Guard;
import dev.sluice.servlet.javax.ServletApplication;
import dev.sluice.tomcat.Internals;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.servlet.ServletRequest;
import javax.servlet.ServletRequestWrapper;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.RequestFacade;
import org.jspecify.annotations.Nullable;

/**
 * Finds a request's exchange. It is kept as an attribute of the Coyote request, which any wrapper
 * can read by name, no application can list or remove, and Tomcat clears for the next request.
 */
final class Exchanges {

  final Guard guard;
  final Audit audit;
  private final String key;
  private final Map<Context, ServletApplication> applications = new ConcurrentHashMap<>();

  Exchanges(Guard guard) {
    this.guard = guard;
    this.audit = guard.audit();
    this.key = "dev.sluice.exchange." + Integer.toHexString(guard.policyFile().hashCode());
  }

  ServletApplication applicationOf(Context context) {
    ServletApplication known = applications.get(context);
    return known != null
        ? known
        : applications.computeIfAbsent(context, first -> new ServletApplication(audit.inventory()));
  }

  void forget(Context context) {
    applications.remove(context);
  }

  @Nullable TomcatExchange existing(Request request) {
    return asExchange(request.getCoyoteRequest().getAttribute(key));
  }

  @Nullable TomcatExchange existing(ServletRequest request) {
    Request behind = behind(request);
    return behind == null ? asExchange(request.getAttribute(key)) : existing(behind);
  }

  TomcatExchange of(Request request) {
    TomcatExchange exchange = existing(request);
    if (exchange == null) {
      exchange = new TomcatExchange(this, request);
      request.getCoyoteRequest().setAttribute(key, exchange);
    }
    return exchange;
  }

  TomcatExchange of(ServletRequest request) {
    Request behind = behind(request);
    TomcatExchange exchange = behind == null ? existing(request) : of(behind);
    if (exchange == null) {
      throw new IllegalStateException("Sluice cannot judge a " + request.getClass().getName());
    }
    return exchange;
  }

  private static @Nullable TomcatExchange asExchange(@Nullable Object attribute) {
    return attribute instanceof TomcatExchange ? (TomcatExchange) attribute : null;
  }

  private static @Nullable Request behind(ServletRequest request) {
    ServletRequest inner = request;
    while (inner instanceof ServletRequestWrapper) {
      inner = ((ServletRequestWrapper) inner).getRequest();
    }
    if (inner instanceof RequestFacade) {
      return Internals.behind((RequestFacade) inner);
    }
    return inner instanceof Request ? (Request) inner : null;
  }
}
