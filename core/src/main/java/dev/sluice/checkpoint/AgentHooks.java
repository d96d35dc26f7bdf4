package dev.sluice.checkpoint;

import dev.sluice.handler.WebApplication;
import dev.sluice.log.Logs;
import dev.sluice.policy.App;
import dev.sluice.policy.HookPoint;
import dev.sluice.text.Escapes;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Whether the agent's hooks that an app needs are there for one request. */
final class AgentHooks {
  private static final Logger LOG = Logs.named("dev.sluice.checkpoint");
  private static final String NEEDS_AGENT =
      "it is checked at entry points, which need the agent and the classes that they name";

  /** Whether the entry points of the app that the request was sent to are hooked. */
  boolean hasEntrypoints;

  /** Whether a loader has a method to hook. Null without the agent. */
  @Nullable BiPredicate<HookPoint, ClassLoader> finder;

  /**
   * Why the visit must be refused for want of a hook, or null. In observe mode that is only logged.
   */
  @Nullable String lackedBy(Visit visit, Supplier<WebApplication> application, Audit audit) {
    App app = visit.settings();
    String why = null;
    if (app.conventions().judgesHandlers()) {
      why = visit.handlers.arriveIn(application.get()).obstacle(finder);
      audit.noteObstacle(app.contextPath(), why);
    }
    why = hasEntrypoints || app.entrypoints().isEmpty() ? why : NEEDS_AGENT;
    boolean refuses = Mode.of(app).refuses();
    if (why != null && visit.app().isFirstWarningOf(why)) {
      LOG.error(
          "Sluice: {} {}, because {}; for the agent, run: sluice install --agent",
          Escapes.terminal(app.contextPath()),
          refuses ? "is refused" : "cannot be observed",
          why);
    }
    return refuses ? why : null;
  }
}
