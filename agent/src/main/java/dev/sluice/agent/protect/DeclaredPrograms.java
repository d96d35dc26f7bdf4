package dev.sluice.agent.protect;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.toList;

import dev.sluice.boot.WeakIdentityMap;
import dev.sluice.handler.Inventory;
import dev.sluice.handler.Program;
import dev.sluice.log.Logs;
import dev.sluice.policy.App;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Keeps the inventory of an app whose entry point leads to all that it can run. */
final class DeclaredPrograms {
  private static final Logger LOG = Logs.named("dev.sluice.agent");
  private static final String SOURCE = "actions";

  private final Inventory inventory;

  /** The apps that were asked, by the hooked class, of which a redeployment loads a new one. */
  private final WeakIdentityMap<Set<String>> asked = new WeakIdentityMap<>();

  DeclaredPrograms(Inventory inventory) {
    this.inventory = inventory;
  }

  /** No decision depends on the inventory, so a failure here does not fail the request. */
  void learnFrom(App app, Class<?> owner, List<@Nullable Object> arguments) {
    Object first = arguments.isEmpty() ? null : arguments.get(0);
    if (first == null || !keeps(app) || !isFirstCall(app, owner)) {
      return;
    }
    try {
      List<Program> programs =
          app.conventions().dialect().programsBehind(first).stream()
              .map(name -> new Program(name, "action", emptyList(), false))
              .collect(toList());
      if (!programs.isEmpty()) {
        inventory.deployed(app.contextPath(), singletonList(SOURCE));
        inventory.declare(app.contextPath(), SOURCE, programs);
      }
    } catch (RuntimeException | LinkageError e) {
      LOG.warn("Sluice cannot list the programs of {}", app.contextPath(), e);
    }
  }

  void ran(App app, @Nullable String name) {
    if (name != null && keeps(app)) {
      inventory.ran(app.contextPath(), name);
    }
  }

  /** One that judges handlers has its inventory from those. */
  private static boolean keeps(App app) {
    return app.conventions().opensPrograms() && !app.conventions().judgesHandlers();
  }

  private boolean isFirstCall(App app, Class<?> owner) {
    Set<String> apps = asked.get(owner);
    if (apps == null) {
      apps = ConcurrentHashMap.newKeySet();
      asked.put(owner, apps);
    }
    return apps.add(app.contextPath());
  }
}
