package dev.sluice.tomcat.javax;

import dev.sluice.checkpoint.Clearance;
import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.finder.HiddenFields;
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
      Clearance clearance = exchanges.of(request).guarded.enter(app);
      if (clearance == Clearance.NONE) {
        return;
      }
      HiddenFields hidden = clearance.hidden();
      if (hidden != null) {
        request.setRequest(new NamelessRequest(request.getRequest(), hidden));
      }
    }
    getNext().invoke(request, response);
  }
}
