package dev.sluice.tomcat.javax;

import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.guard.Guard;
import dev.sluice.tomcat.Checkpoints;
import dev.sluice.tomcat.Internals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.servlet.DispatcherType;
import javax.servlet.ServletRequestEvent;
import javax.servlet.ServletRequestListener;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Valve;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Request;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.jspecify.annotations.Nullable;

/**
 * Puts three things into a guarded application: a valve on each servlet for the entry checkpoint, a
 * last filter for the execution checkpoint, and a listener for the end of each request.
 */
public final class ServletCheckpoints implements Checkpoints {
  /** Shared, because two Valves with one policy may reach the same application. */
  private static final Object INSTALLING = new Object();

  private final Guard guard;
  private final Exchanges exchanges;
  private final String filterName;

  public ServletCheckpoints(Guard guard) {
    this.guard = guard;
    this.exchanges = new Exchanges(guard);
    this.filterName = "Sluice-" + Integer.toHexString(guard.policyFile().hashCode());
  }

  @Override
  public void addTo(Context context) throws ReflectiveOperationException {
    synchronized (INSTALLING) {
      if (context.findFilterDef(filterName) == null) {
        addFilter(context);
        // Listeners hear of a request's end in reverse order, so this one comes after them all.
        List<Object> listeners = listenersOf(context);
        listeners.add(0, new RequestEnd(exchanges));
        context.setApplicationEventListeners(listeners.toArray());
      }
      // The valves go last, as each one vouches for the rest.
      for (Container servlet : context.findChildren()) {
        if (entryValveOf(servlet) == null) {
          servlet.getPipeline().addValve(new EntryValve(exchanges, context));
        }
      }
    }
  }

  @Override
  public void removeFrom(Context context) {
    exchanges.forget(context);
    synchronized (INSTALLING) {
      for (Container servlet : context.findChildren()) {
        Valve valve = entryValveOf(servlet);
        if (valve != null) {
          servlet.getPipeline().removeValve(valve);
        }
      }
      for (FilterMap mapping : context.findFilterMaps()) {
        if (mapping.getFilterName().equals(filterName)) {
          context.removeFilterMap(mapping);
        }
      }
      FilterDef filter = context.findFilterDef(filterName);
      if (filter != null) {
        context.removeFilterDef(filter);
      }
      List<Object> listeners = listenersOf(context);
      if (listeners.removeIf(l -> l instanceof RequestEnd && ((RequestEnd) l).serves(guard))) {
        context.setApplicationEventListeners(listeners.toArray());
      }
    }
  }

  @Override
  public boolean areIn(Wrapper wrapper) {
    return entryValveOf(wrapper) != null;
  }

  @Override
  public GuardedRequest guardedRequestOf(Request request) {
    return exchanges.of(request).guarded;
  }

  @Override
  public void end(Request request) {
    TomcatExchange exchange = exchanges.existing(request);
    if (exchange != null) {
      exchange.end();
    }
  }

  private void addFilter(Context context) throws ReflectiveOperationException {
    FilterDef filter = new FilterDef();
    filter.setFilterName(filterName);
    filter.setFilterClass(ExecutionFilter.class.getName());
    filter.setFilter(new ExecutionFilter(exchanges, context));
    filter.setAsyncSupported("true");
    Internals.startFilter(context, filter);
    context.addFilterDef(filter);

    // Filters mapped by servlet name run after those mapped by URL, and for named dispatches too.
    FilterMap mapping = new FilterMap();
    mapping.setFilterName(filterName);
    mapping.addServletName("*");
    for (DispatcherType type : DispatcherType.values()) {
      mapping.setDispatcher(type.name());
    }
    context.addFilterMap(mapping);
  }

  private @Nullable Valve entryValveOf(Container servlet) {
    for (Valve valve = servlet.getPipeline().getFirst(); valve != null; valve = valve.getNext()) {
      if (valve instanceof EntryValve && ((EntryValve) valve).serves(guard)) {
        return valve;
      }
    }
    return null;
  }

  private static List<Object> listenersOf(Context context) {
    return new ArrayList<>(Arrays.asList(context.getApplicationEventListeners()));
  }

  /** Runs after any error page, and for an async request once it completes. */
  private static final class RequestEnd implements ServletRequestListener {
    private final Exchanges exchanges;

    RequestEnd(Exchanges exchanges) {
      this.exchanges = exchanges;
    }

    boolean serves(Guard guard) {
      return exchanges.guard == guard;
    }

    @Override
    public void requestInitialized(ServletRequestEvent event) {
      // Guarding begins at the first checkpoint.
    }

    @Override
    public void requestDestroyed(ServletRequestEvent event) {
      TomcatExchange exchange = exchanges.existing(event.getServletRequest());
      if (exchange != null) {
        exchange.end();
      }
    }
  }
}
