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
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Tomcat instance's folder, and what of Sluice it has. */
final class CatalinaBase {
  private static final String USUAL_POLICY = "conf/sluice.yaml";

  final Path folder;
  final Path serverXmlFile;
  final ServerXml serverXml;
  final StartScript scriptKind = StartScript.ofThisSystem();
  final Path scriptFile;
  final @Nullable ConfigText script;

  CatalinaBase(Path given) throws CannotRun, IOException {
    folder = given.toAbsolutePath().normalize();
    serverXmlFile = folder.resolve("conf/server.xml");
    if (Files.notExists(serverXmlFile)) {
      throw new CannotRun(
          given
              + " has no conf/server.xml; name Tomcat's CATALINA_BASE, such as /opt/tomcat or"
              + " /var/lib/tomcat10. Any other server takes the agent, as docs/agent.md says");
    }
    serverXml = new ServerXml(ConfigText.read(serverXmlFile));
    scriptFile = folder.resolve("bin").resolve(scriptKind.fileName);
    script = Files.exists(scriptFile) ? ConfigText.read(scriptFile) : null;
  }

  static boolean isOne(Path folder) {
    return Files.exists(folder.resolve("conf/server.xml"));
  }

  static boolean isSame(Path one, Path other) {
    return one.equals(other) || Guard.isSameFile(one, other);
  }

  Path valveJar() {
    return folder.resolve("lib").resolve(Bundled.VALVE.fileName());
  }

  /** By default in {@code bin}, since every application sees what is in {@code lib}. */
  Path agentJar() {
    List<String> agent = agent();
    return resolve(agent.isEmpty() ? "bin/" + Bundled.AGENT.fileName() : agent.get(0));
  }

  boolean hasAgent() {
    return !agent().isEmpty();
  }

  boolean hasValve() throws IOException {
    return !serverXml.valves().isEmpty() || !valvesInContextFiles().isEmpty();
  }

  /** Valves that someone added by hand outside server.xml, by file. */
  Map<Path, Tag> valvesInContextFiles() throws IOException {
    Map<Path, Tag> valves = new TreeMap<>();
    List<Path> files = contextDescriptors();
    files.add(folder.resolve("conf/context.xml"));
    for (Path file : files) {
      if (Files.isRegularFile(file)) {
        new ServerXml(ConfigText.read(file)).valves().forEach(valve -> valves.put(file, valve));
      }
    }
    return valves;
  }

  /** The files {@code conf/ENGINE/HOST/APP.xml}. */
  List<Path> contextDescriptors() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Tag host : serverXml.named("Host")) {
      files.addAll(list(configFolderOf(host), "*.xml"));
    }
    return files;
  }

  Path configFolderOf(Tag host) {
    String engine = host.parent == null ? "Catalina" : host.parent.attribute("name", "Catalina");
    return resolve(host.attribute("xmlBase", "conf/" + engine + "/" + host.attribute("name", "")));
  }

  /** Wherever they stand, in the applications' own descriptors too. One may be listed twice. */
  List<Tag> allValves() throws IOException {
    List<Tag> valves = serverXml.valves();
    valves.addAll(valvesInContextFiles().values());
    for (ConfiguredApp app : Deployments.onEachHost(this)) {
      valves.addAll(app.valves());
    }
    return valves;
  }

  /** Null if the Valve names none. */
  @Nullable Path policyOf(Tag valve) {
    String policy = valve.attribute("policy", "");
    return policy.trim().isEmpty() ? null : resolve(policy);
  }

  @Nullable Path agentPolicy() {
    return hasAgent() ? resolve(agent().get(1)) : null;
  }

  /** Those of every Valve, then the agent's. */
  List<Path> policiesInUse() throws IOException {
    return Stream.concat(allValves().stream().map(this::policyOf), Stream.of(agentPolicy()))
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }

  /** The policy that the Valve or the agent is given, if either is there. */
  @Nullable Path policyInUse() throws IOException {
    List<Tag> valves = serverXml.valves();
    valves.addAll(valvesInContextFiles().values());
    if (!valves.isEmpty()) {
      return resolve(valves.get(0).attribute("policy", USUAL_POLICY));
    }
    return agentPolicy();
  }

  /** The policy in use, or else the one named, or else the usual one. */
  Path policy(@Nullable Path named) throws CannotRun, IOException {
    Path used = policyInUse();
    Path wanted = named == null ? null : named.toAbsolutePath().normalize();
    if (used == null) {
      return wanted == null ? resolve(USUAL_POLICY) : wanted;
    }
    if (wanted != null && !isSame(wanted, used)) {
      throw new CannotRun(
          "this server uses the policy " + used + ", not " + wanted + "; leave out --policy");
    }
    return used;
  }

  /** A path as Tomcat's configuration gives it. */
  Path resolve(String path) {
    String known = path.replaceFirst("(?i)^(\\$\\{?|%)catalina[._](base|home)[}%]?", ".");
    return folder.resolve(known).normalize();
  }

  /** Relative to this folder, if it is inside. */
  String shorten(Path file) {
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

  private List<String> agent() {
    return script == null ? Collections.emptyList() : StartScript.agentIn(script);
  }
}
