package dev.sluice.cli.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A WildFly, or a server built on it, in standalone mode. */
final class WildFlyHome extends ServerFolder {
  WildFlyHome(Path given) throws IOException {
    super(
        "WildFly",
        given,
        "standalone/configuration/standalone.xml",
        StartScript.onThisSystem(StartScript.WILDFLY_UNIX, StartScript.WILDFLY_WINDOWS));
  }

  static boolean isOne(Path folder) {
    return Files.exists(folder.resolve("jboss-modules.jar"));
  }

  /** Why Sluice cannot be installed here; null if it can. */
  @Nullable String objection() throws IOException {
    for (Path file : Arrays.asList(configFile, scriptFile)) {
      if (Files.notExists(file)) {
        return folder + " has no " + shorten(file) + ", and Sluice supports only standalone mode";
      }
    }
    return ConfigText.read(configFile).text.contains("urn:jboss:domain:undertow:")
        ? null
        : shorten(configFile)
            + " has no Undertow subsystem; JBoss AS 7 and EAP 6 are not supported";
  }

  @Override
  Map<String, Path> applications() throws IOException {
    return WildFlyDeployments.in(this);
  }

  @Override
  Path logFolder() {
    return folder.resolve("standalone/log");
  }

  @Override
  List<Path> writtenFolders() {
    return Arrays.asList(
        folder.resolve("standalone/data"), logFolder(), folder.resolve("standalone/tmp"));
  }

  @Override
  @Nullable String process() throws IOException {
    return ServerProcess.find("jboss.server.base.dir", folder.resolve("standalone"));
  }

  @Override
  Path resolve(String path) {
    return folder.resolve(path.replaceFirst("^(\\$\\{?|%)JBOSS_HOME[}%]?", ".")).normalize();
  }
}
