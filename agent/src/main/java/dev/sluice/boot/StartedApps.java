package dev.sluice.boot;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * The container's own object for each application that has started. None is kept from collection.
 */
public final class StartedApps {
  private static final List<WeakReference<Object>> STARTED = new ArrayList<>();

  private StartedApps() {}

  public static void add(Object app) {
    ServerReady.now();
    remember(app);
  }

  private static synchronized void remember(Object app) {
    STARTED.removeIf(known -> known.get() == null || known.get() == app);
    STARTED.add(new WeakReference<>(app));
  }

  public static synchronized List<Object> all() {
    List<Object> apps = new ArrayList<>();
    for (WeakReference<Object> known : STARTED) {
      Object app = known.get();
      if (app != null) {
        apps.add(app);
      }
    }
    return apps;
  }
}
