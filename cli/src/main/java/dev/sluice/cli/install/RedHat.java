package dev.sluice.cli.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Tomcat package of Red Hat, Fedora and their kin, whose service has no catalina.sh. */
final class RedHat {
  private RedHat() {}

  /** Whether the agent's line belongs in {@code conf.d}. One that is in setenv.sh stays there. */
  static boolean startsByDropIn(Path base) throws IOException {
    Path setenv = base.resolve(StartScript.UNIX.fileName);
    return isUsualInstance(base)
        && (Files.notExists(setenv) || AgentLine.in(ConfigText.read(setenv)) == null);
  }

  /** With the remedy after a semicolon. Null for another Tomcat, or if the site has it read. */
  static @Nullable String whySetenvIsUnread(Path base) throws IOException {
    String name = String.valueOf(base.getFileName());
    if (isUsualInstance(base) && !readsSetenv(base.resolve("conf/conf.d"))) {
      return "Red Hat's service does not read bin/setenv.sh; run sluice uninstall, and then sluice install --agent";
    }
    if (isNamedInstance(base)
        && !readsSetenv(base.resolve("../../../../etc/tomcat/conf.d").normalize())) {
      return "Red Hat's service does not read bin/setenv.sh; use the Valve, or add the -javaagent"
          + " option of docs/agent.md to CATALINA_OPTS in /etc/sysconfig/tomcat@"
          + name;
    }
    return null;
  }

  private static boolean isUsualInstance(Path base) {
    return !isNamedInstance(base)
        && Files.isRegularFile(base.resolve("conf/tomcat.conf"))
        && Files.isDirectory(base.resolve("conf/conf.d"));
  }

  private static boolean isNamedInstance(Path base) {
    return base.toAbsolutePath().resolve("..").normalize().endsWith("var/lib/tomcats");
  }

  private static boolean readsSetenv(Path dropIns) throws IOException {
    List<Path> files = ServerFolder.list(dropIns, "*.conf");
    for (Path file : files) {
      if (ConfigText.read(file).text.replaceAll("#.*", "").contains("setenv.sh")) {
        return true;
      }
    }
    return false;
  }
}
