package dev.sluice.tomcat.javax;

import dev.sluice.checkpoint.Clearance;
import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.code.Approvals;
import dev.sluice.finder.HiddenFields;
import dev.sluice.guard.Guard;
import dev.sluice.servlet.javax.NamelessRequest;
import java.io.IOException;
import java.util.function.Supplier;
import javax.servlet.ServletException;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;

/** The entry checkpoint. On a servlet's own pipeline it follows every authenticator and rewrite. */
final class EntryValve extends ValveBase {
  private final Exchanges exchanges;
  private final String contextPath;
  private final ClassLoader loader;

  EntryValve(Exchanges exchanges, Context context) {
    super(true);
    this.exchanges = exchanges;
    this.contextPath = context.getPath();
    this.loader = context.getLoader().getClassLoader();
  }

  boolean serves(Guard guard) {
    return exchanges.guard == guard;
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    GuardedApp app = exchanges.guard.snapshot().app(contextPath);
    // An async dispatch comes by here again with its old URL. The filter sees its new one.
    if (app == null || request.isAsync()) {
      getNext().invoke(request, response);
    } else if (app.settings().approval() == null) {
      enter(app, request, response);
    } else {
      enterPinned(app, request, response);
    }
  }

  private void enter(GuardedApp app, Request request, Response response)
      throws IOException, ServletException {
    Clearance clearance =
        app.settings().onlyApproves() ? Clearance.FULL : exchanges.of(request).guarded.enter(app);
    HiddenFields hidden = clearance.hidden();
    if (hidden != null) {
      request.setRequest(new NamelessRequest(request.getRequest(), hidden));
    }
    if (clearance != Clearance.NONE) {
      getNext().invoke(request, response);
    }
  }

  /** The application's filters may load classes too. */
  private void enterPinned(GuardedApp app, Request request, Response response)
      throws IOException, ServletException {
    Approvals approvals = exchanges.guard.approvals();
    Supplier<GuardedRequest> guarded = () -> exchanges.of(request).guarded;
    Supplier<GuardedRequest> earlier = approvals.serve(guarded);
    try {
      if (approvals.admitsRequest(app, loader, guarded)) {
        enter(app, request, response);
      }
    } finally {
      approvals.serve(earlier);
    }
  }
}
