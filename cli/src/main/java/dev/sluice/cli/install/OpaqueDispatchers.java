package dev.sluice.cli.install;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.status.Sighting;
import dev.sluice.handler.OpaqueDispatcher;
import dev.sluice.policy.App;
import dev.sluice.policy.Framework;
import dev.sluice.policy.Policy;
import dev.sluice.status.Deployment;
import dev.sluice.status.NodeStatus;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds in an application's files the dispatchers that Sluice cannot see into. */
public final class OpaqueDispatchers {
  /** The libraries that bring each, as patterns. */
  private static final Map<OpaqueDispatcher, String> JARS = new EnumMap<>(OpaqueDispatcher.class);

  static {
    JARS.put(OpaqueDispatcher.JSF, "jsf-impl|myfaces-impl|(javax|jakarta)\\.faces");
    JARS.put(OpaqueDispatcher.GWT, "gwt-servlet(-jakarta)?");
    JARS.put(OpaqueDispatcher.DWR, "dwr");
    JARS.put(OpaqueDispatcher.WICKET, "wicket(-core)?");
    JARS.put(OpaqueDispatcher.AXIS, "axis|axis2-kernel");
    JARS.put(OpaqueDispatcher.JOLOKIA, "jolokia(-server)?-core");
    JARS.put(OpaqueDispatcher.HESSIAN, "hessian");
    JARS.put(OpaqueDispatcher.JERSEY_1, "jersey-(servlet|bundle)|jersey-server(?=-1\\.)");
    JARS.put(OpaqueDispatcher.GUICE, "guice-servlet");
  }

  private OpaqueDispatchers() {}

  static boolean isShownBy(OpaqueDispatcher dispatcher, String fileOrDescriptor) {
    String jars = JARS.get(dispatcher);
    return fileOrDescriptor.startsWith("WEB-INF/lib/")
        ? jars != null && Framework.isJar(fileOrDescriptor, "(" + jars + ")")
        : dispatcher.isNamedIn(fileOrDescriptor);
  }

  static String finding(String app, OpaqueDispatcher dispatcher) {
    return app + " has " + dispatcher.title() + " in it, which Sluice cannot see into";
  }

  /**
   * A sentence for each one in an app that judges handlers, as far as a node has said where its
   * apps lie.
   */
  public static List<String> ofDeployed(Policy policy, Path journal, PrintWriter err) {
    Set<String> found = new LinkedHashSet<>();
    try (Progress progress = new Progress(err, "files examined")) {
      NodeStatus status = HandlerApps.areIn(policy) ? Sighting.of(journal).status : null;
      for (Deployment each :
          status == null ? Collections.<Deployment>emptyList() : status.deployments) {
        App app = policy.rules().app(each.path);
        if (app != null && app.conventions().judgesHandlers() && !each.content.isEmpty()) {
          new Survey(Paths.get(each.content), progress)
              .opaque.forEach(
                  one -> found.add(finding(each.path, one) + ": " + HandlerApps.OPAQUE + "."));
        }
      }
    } catch (IOException e) {
      found.add("The applications' files were not searched for dispatchers: " + Causes.describe(e));
    }
    return new ArrayList<>(found);
  }
}
