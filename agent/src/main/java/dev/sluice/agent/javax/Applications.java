package dev.sluice.agent.javax;

import dev.sluice.boot.WeakIdentityMap;
import dev.sluice.handler.Inventory;
import dev.sluice.servlet.javax.ServletApplication;
import javax.servlet.http.HttpServletRequest;

/** Finds the application that a request is in, and keeps none from collection. */
final class Applications {
  private final WeakIdentityMap<ServletApplication> byContext = new WeakIdentityMap<>();
  private final Inventory inventory;

  Applications(Inventory inventory) {
    this.inventory = inventory;
  }

  ServletApplication of(HttpServletRequest request) {
    ServletApplication known = byContext.get(request.getServletContext());
    return known == null ? add(request.getServletContext()) : known;
  }

  private synchronized ServletApplication add(Object context) {
    ServletApplication known = byContext.get(context);
    if (known == null) {
      known = new ServletApplication(inventory);
      byContext.put(context, known);
    }
    return known;
  }
}
