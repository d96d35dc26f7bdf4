package dev.sluice.tomcat.javax;

import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.checkpoint.NextStep;
import dev.sluice.guard.Guard;
import dev.sluice.servlet.javax.NamelessRequest;
import java.io.IOException;
import javax.servlet.ServletException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;

/** The entry checkpoint. On a servlet's own pipeline it follows every authenticator and rewrite. */
final class EntryValve extends ValveBase {
  private final Exchanges exchanges;
  private final String contextPath;

  EntryValve(Exchanges exchanges, String contextPath) {
    super(true);
    this.exchanges = exchanges;
    this.contextPath = contextPath;
  }

  boolean serves(Guard guard) {
    return exchanges.guard == guard;
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    GuardedApp app = exchanges.guard.snapshot().app(contextPath);
    // An async dispatch comes by here again with its old URL. The filter sees its new one.
    if (app != null && !request.isAsync()) {
      GuardedRequest guarded = exchanges.of(request).guarded;
      NextStep next = guarded.enter(app);
      if (next == NextStep.STOP) {
        return;
      }
      if (next == NextStep.WITHHOLD_NAMES) {
        request.setRequest(
            new NamelessRequest(request.getRequest(), guarded.hiddenFrom(app, null)));
      }
    }
    getNext().invoke(request, response);
  }
}
