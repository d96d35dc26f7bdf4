package dev.sluice.cli.console;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Map;

/** Finds the policy that someone means when they name none. */
final class PolicySearch {
  static final Path NAME = Paths.get("sluice.yaml");

  private PolicySearch() {}

  /**
   * The one in the folder; else that of the Tomcat or WildFly which the folder is in; else that of
   * the Tomcat which the environment names. If there is none, the first, for an error to name.
   */
  static Path from(Path folder, Map<String, String> environment) {
    Path here = folder.resolve(NAME);
    if (!Files.notExists(here)) {
      return here;
    }
    for (Path at = folder.toAbsolutePath(); at != null; at = at.getParent()) {
      if (Files.exists(at.resolve("jboss-modules.jar"))) {
        return at.resolve("standalone/configuration").resolve(NAME);
      }
      // The search ends at this Tomcat even if it has no policy: another's would mislead.
      if (Files.exists(at.resolve("conf").resolve("server.xml")) || Files.exists(policyOf(at))) {
        return policyOf(at);
      }
    }
    String base = environment.getOrDefault("CATALINA_BASE", "");
    base = base.isEmpty() ? environment.getOrDefault("CATALINA_HOME", "") : base;
    try {
      return base.isEmpty() ? here : policyOf(Paths.get(base));
    } catch (InvalidPathException e) {
      return here;
    }
  }

  private static Path policyOf(Path base) {
    return base.resolve("conf").resolve(NAME);
  }
}
