package dev.sluice.cli.install;

import dev.sluice.cli.console.Bundled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Tomcat instance's folder, and what of Sluice it has. */
final class CatalinaBase extends ServerFolder {
  static final String SERVER_XML = "conf/server.xml";

  private static final String USUAL_POLICY = "conf/sluice.yaml";

  final ServerXml serverXml;

  CatalinaBase(Path given) throws IOException {
    super(
        "Tomcat",
        given,
        SERVER_XML,
        RedHat.startsByDropIn(given)
            ? StartScript.RED_HAT
            : StartScript.onThisSystem(StartScript.UNIX, StartScript.WINDOWS));
    serverXml = ServerXml.expanded(configFile, folder);
  }

  @Override
  Map<String, Path> applications() throws IOException {
    return Deployments.in(this);
  }

  @Override
  Path logFolder() {
    return folder.resolve("logs");
  }

  @Override
  List<Path> writtenFolders() {
    return Arrays.asList(folder.resolve("work"), logFolder(), folder.resolve("temp"));
  }

  @Override
  @Nullable String process() throws IOException {
    return ServerProcess.find("catalina.base", folder);
  }

  @Override
  @Nullable String whyScriptIsUnread() throws IOException {
    return scriptKind == StartScript.UNIX ? RedHat.whySetenvIsUnread(folder) : null;
  }

  Path valveJar() {
    return folder.resolve("lib").resolve(Bundled.VALVE.fileName());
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

  /** Those of every Valve, then the agent's. */
  @Override
  List<Path> policiesInUse() throws IOException {
    return Stream.concat(allValves().stream().map(this::policyOf), Stream.of(agentPolicy()))
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }

  @Override
  @Nullable Path policyInUse() throws IOException {
    List<Tag> valves = serverXml.valves();
    valves.addAll(valvesInContextFiles().values());
    if (!valves.isEmpty()) {
      return resolve(valves.get(0).attribute("policy", USUAL_POLICY));
    }
    return agentPolicy();
  }

  @Override
  Path resolve(String path) {
    String known = path.replaceFirst("(?i)^(\\$\\{?|%)catalina[._](base|home)[}%]?", ".");
    return folder.resolve(known).normalize();
  }
}
