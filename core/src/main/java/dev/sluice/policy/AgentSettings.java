package dev.sluice.policy;

import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@code agent} section: methods that run programs, and resources kept for programs. */
public final class AgentSettings {
  public static final AgentSettings NONE =
      new AgentSettings(Collections.emptyList(), Collections.emptyList(), null, false);

  private final List<Entrypoint> entrypoints;
  private final List<Resource> resources;
  private final Map<Resource.Kind, List<Resource>> byKind = new EnumMap<>(Resource.Kind.class);
  private final @Nullable List<String> commands;
  private final boolean refusesBackground;

  private AgentSettings(
      List<Entrypoint> entrypoints,
      List<Resource> resources,
      @Nullable List<String> commands,
      boolean refusesBackground) {
    this.commands = commands;
    this.entrypoints = Frozen.list(entrypoints);
    this.resources = Frozen.list(resources);
    this.refusesBackground = refusesBackground;
    resources.stream()
        .collect(Collectors.groupingBy(Resource::kind))
        .forEach((kind, ofKind) -> byKind.put(kind, Frozen.list(ofKind)));
  }

  public static AgentSettings read(Node node, Path base) {
    Section agent = node.section(PolicyKeys.AGENT);
    List<Entrypoint> entrypoints = new ArrayList<>();
    for (Node entry : agent.list("entrypoints")) {
      entrypoints.add(new Entrypoint(entry));
    }
    List<Resource> resources = new ArrayList<>();
    for (Node entry : agent.list("databases")) {
      resources.add(Resource.database(entry));
    }
    for (Node entry : agent.list("files")) {
      resources.add(Resource.file(entry, base));
    }
    Node processes = agent.get("processes");
    List<String> commands = null;
    if (processes != null) {
      Section keys = processes.section(PolicyKeys.PROCESSES);
      commands = keys.has("commands") ? commands(keys.list("commands")) : null;
      if (commands == null || keys.has("roots") || keys.has("paths") || keys.has("via")) {
        resources.add(Resource.processes(processes, keys));
      }
    }
    return new AgentSettings(
        entrypoints, resources, commands, agent.either("background", "refuse", "allow", false));
  }

  private static List<String> commands(List<Node> nodes) {
    for (Node node : nodes) {
      if (node.isText()
          && !String.valueOf(node.text()).matches("(?s)(/|[A-Za-z]:[/\\\\]).*[^/\\\\]")) {
        node.complain(
            "\""
                + node.text()
                + "\" is not an executable's full path; write one such as /usr/bin/convert");
      }
    }
    return Texts.of(nodes);
  }

  /** The executables that may start; null if any may. */
  public @Nullable List<String> commands() {
    return commands;
  }

  public List<Entrypoint> entrypoints() {
    return entrypoints;
  }

  public List<Resource> resources() {
    return resources;
  }

  public List<Resource> resources(Resource.Kind kind) {
    return byKind.getOrDefault(kind, Collections.emptyList());
  }

  /** Whether work that no request started is kept from protected resources. */
  public boolean refusesBackground() {
    return refusesBackground;
  }

  /** Whether there is anything here that only the agent can enforce. */
  public boolean isEmpty() {
    return entrypoints.isEmpty() && resources.isEmpty() && commands == null;
  }
}
