package dev.sluice.cli.review;

import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.config.NodeSettings;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Resource;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Finds protected resources that a page can reach by having a trusted name added to its request.
 */
final class ResourceWarnings {
  private ResourceWarnings() {}

  static void find(Policy policy, Consumer<Warning> warnings) {
    for (Resource resource : policy.agent().resources()) {
      List<String> apps =
          policy.rules().apps().stream()
              .filter(app -> takesAddedNames(app) && opensAnyPage(resource, app))
              .filter(
                  app ->
                      resource.roots().stream()
                          .anyMatch(root -> RuleBoundaries.touchesRoots(root, app)))
              .map(App::contextPath)
              .collect(Collectors.toList());
      // A fleet's node does not have its apps in the file.
      boolean unknown =
          resource.isViaAnyRequest()
              && policy.rules().apps().isEmpty()
              && NodeSettings.of(policy).rulesFromPostgres();
      if (unknown || !apps.isEmpty()) {
        warnings.accept(
            new Warning(
                Warning.Kind.OPEN_RESOURCE,
                resource.line(),
                "any page of "
                    + (unknown ? "an app" : String.join(", ", apps))
                    + " reaches this resource if its request also names a program beneath "
                    + String.join(", ", resource.roots())
                    + "; set via to the URL paths that really run programs, or to entrypoints"));
      }
    }
  }

  /** A name in the URL's path chooses the page too, and so cannot be added to another. */
  private static boolean takesAddedNames(App app) {
    return app.conventions().sources().stream().anyMatch(source -> source.path() == null);
  }

  private static boolean opensAnyPage(Resource resource, App app) {
    return resource.isViaAnyRequest()
        || resource.via().stream().anyMatch(path -> Names.isWithin(app.contextPath(), path, false));
  }
}
