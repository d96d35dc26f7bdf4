package dev.sluice.cli.install;

import dev.sluice.cli.console.Bundled;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.guard.Guard;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The folder of a server that Sluice can be installed in, and the agent that it starts, if any. */
abstract class ServerFolder {
  /** In {@code bin}, where no application sees it. */
  private static final String USUAL_AGENT_JAR = "bin/" + Bundled.AGENT.fileName();

  /** The server's name, for messages. */
  final String product;

  final Path folder;

  /** The main configuration file, whose owner and readers a new policy takes. */
  final Path configFile;

  final StartScript scriptKind;
  final Path scriptFile;
  final @Nullable ConfigText script;
  private final @Nullable AgentLine agent;

  ServerFolder(String product, Path given, String configFile, StartScript scriptKind)
      throws IOException {
    this.product = product;
    this.folder = given.toAbsolutePath().normalize();
    this.configFile = folder.resolve(configFile);
    this.scriptKind = scriptKind;
    this.scriptFile = folder.resolve(scriptKind.fileName);
    this.script = Files.exists(scriptFile) ? ConfigText.read(scriptFile) : null;
    this.agent = script == null ? null : AgentLine.in(script);
  }

  static ServerFolder at(Path given) throws CannotRun, IOException {
    if (WildFlyHome.isOne(given)) {
      return new WildFlyHome(given);
    }
    if (Files.notExists(given.resolve(CatalinaBase.SERVER_XML))) {
      Path above = given.toAbsolutePath().normalize().getParent();
      if (above != null && isOne(above)) {
        throw new CannotRun(given + " is only part of a server; name its folder, " + above);
      }
      throw new CannotRun(
          given
              + " has no conf/server.xml; name Tomcat's CATALINA_BASE, such as /opt/tomcat or"
              + " /var/lib/tomcat10, or the folder with WildFly's jboss-modules.jar. Any other server takes the agent, as docs/agent.md says");
    }
    return new CatalinaBase(given);
  }

  static boolean isOne(Path folder) {
    return Files.exists(folder.resolve(CatalinaBase.SERVER_XML)) || WildFlyHome.isOne(folder);
  }

  static boolean isSame(Path one, Path other) {
    return one.equals(other) || Guard.isSameFile(one, other);
  }

  /** Each application's folder or WAR file, by context path. */
  abstract Map<String, Path> applications() throws IOException;

  abstract Path logFolder();

  /** Where the running server writes, which shows its account. */
  abstract List<Path> writtenFolders();

  /** A path as the server's configuration gives it. */
  abstract Path resolve(String path);

  /** The id of its process, if it is seen running, with or without Sluice. */
  abstract @Nullable String process() throws IOException;

  /** Why the server's service would not read the script, then "; " and the remedy; or null. */
  @Nullable String whyScriptIsUnread() throws IOException {
    return null;
  }

  final Path agentJar() {
    return agent == null ? resolve(USUAL_AGENT_JAR) : here(agent.jar);
  }

  final boolean hasAgent() {
    return agent != null;
  }

  final @Nullable Path agentPolicy() {
    return agent == null ? null : here(agent.policy);
  }

  /** Why the line that {@code install} added no longer works; null if it does, or there is none. */
  final @Nullable String agentLineFault() {
    Path former = formerFolder();
    if (former != null) {
      return "starts the agent of " + former + ", from which this folder was copied or moved";
    }
    if (agent == null || !agent.isOwn || agent.comesLast) {
      return null;
    }
    if (scriptKind.mayReturn(agent.textBefore)) {
      return "may end before Sluice's line, which drops the agent";
    }
    return agent.isOverwrittenIn(scriptKind.variable)
        ? "sets " + scriptKind.variable + " again after Sluice's line, which drops the agent"
        : null;
  }

  /** Where this folder was at the installation, if the agent's line still depends on that place. */
  private @Nullable Path formerFolder() {
    if (agent == null || !agent.isOwn || !resolve(agent.jar).endsWith(USUAL_AGENT_JAR)) {
      return null;
    }
    Path jar = resolve(agent.jar);
    Path former = jar.resolveSibling("..").normalize();
    boolean needed = resolve(agent.policy).startsWith(former) || Files.notExists(jar);
    return needed && !isSame(former, folder) ? former : null;
  }

  /** A path of the agent's line, as it would be had the line moved with the folder. */
  private Path here(String path) {
    Path former = formerFolder();
    Path file = resolve(path);
    return former != null && file.startsWith(former)
        ? folder.resolve(former.relativize(file))
        : file;
  }

  List<Path> policiesInUse() throws IOException {
    Path policy = agentPolicy();
    return policy == null ? Collections.emptyList() : Collections.singletonList(policy);
  }

  /** The policy that Sluice is given, if it is installed. */
  @Nullable Path policyInUse() throws IOException {
    return agentPolicy();
  }

  /** The policy in use, or else the one named, or else the usual one. */
  final Path policy(@Nullable Path named) throws CannotRun, IOException {
    Path used = policyInUse();
    Path wanted = named == null ? null : named.toAbsolutePath().normalize();
    if (used == null) {
      return wanted == null ? configFile.resolveSibling("sluice.yaml") : wanted;
    }
    if (wanted != null && !isSame(wanted, used)) {
      throw new CannotRun(
          "this server uses the policy " + used + ", not " + wanted + "; leave out --policy");
    }
    return used;
  }

  /** Relative to this folder, if it is inside. */
  final String shorten(Path file) {
    return file.startsWith(folder)
        ? folder.relativize(file).toString().replace(File.separatorChar, '/')
        : file.toString();
  }

  /** Sorted, and empty if there is no such directory. */
  static List<Path> list(Path directory, String glob) throws IOException {
    List<Path> files = new ArrayList<>();
    if (Files.isDirectory(directory)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory, glob)) {
        entries.forEach(files::add);
      }
    }
    Collections.sort(files);
    return files;
  }
}
