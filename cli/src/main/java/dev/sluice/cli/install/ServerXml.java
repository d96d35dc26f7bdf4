package dev.sluice.cli.install;

import dev.sluice.cli.console.CannotRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Adds and removes the Valve's line, and touches no other byte. */
final class ServerXml {
  private static final String VALVE_CLASS = "dev.sluice.tomcat.SluiceValve";

  final List<Tag> tags;
  private final ConfigText file;

  ServerXml(ConfigText file) {
    this(file, Tag.allIn(file));
  }

  private ServerXml(ConfigText file, List<Tag> tags) {
    this.file = file;
    this.tags = tags;
  }

  /** With whatever its entities bring in, which is read and never edited. */
  static ServerXml expanded(Path path, Path catalinaBase) throws IOException {
    ConfigText file = ConfigText.read(path);
    return file.text.replaceAll("(?s)<!--.*?-->", "").matches("(?s).*<!DOCTYPE[^>]*(\\[|SYSTEM).*")
        ? new ServerXml(file, ExpandedXml.tagsOf(path, catalinaBase))
        : new ServerXml(file);
  }

  List<Tag> named(String name) {
    return tags.stream().filter(tag -> tag.name.equals(name)).collect(Collectors.toList());
  }

  List<Tag> valves() {
    return valvesAmong(tags);
  }

  static List<Tag> valvesAmong(List<Tag> tags) {
    List<Tag> valves = new ArrayList<>(tags);
    valves.removeIf(
        tag -> !tag.name.equals("Valve") || !tag.attribute("className", "").equals(VALVE_CLASS));
    return valves;
  }

  static String valveLine(String policy) {
    return "<Valve className=\"" + VALVE_CLASS + "\" policy=\"" + Tag.escape(policy) + "\"/>";
  }

  /** With the Valve first in each Engine, where it covers every Host. */
  byte[] withValve(String policy) throws CannotRun {
    List<Tag> engines = new ServerXml(file).named("Engine");
    if (engines.size() < named("Engine").size()) {
      throw new CannotRun(
          "server.xml brings in an <Engine> through an entity; use --agent, or add this to each"
              + " <Engine> by hand and run install again: "
              + valveLine(policy));
    }
    engines.removeIf(engine -> engine.closesItself);
    if (engines.isEmpty()) {
      throw new CannotRun(
          "server.xml has no <Engine> to put the Valve in; use --agent, or add by hand: "
              + valveLine(policy));
    }
    StringBuilder text = new StringBuilder(file.text);
    Collections.reverse(engines);
    for (Tag engine : engines) {
      text.insert(engine.end, file.lineEnd() + indentOf(engine) + "  " + valveLine(policy));
    }
    return file.encode(text.toString());
  }

  /** Each Valve goes with the line break and indent before it, which is just what was added. */
  byte[] withoutValve() throws CannotRun {
    StringBuilder text = new StringBuilder(file.text);
    List<Tag> valves = new ServerXml(file).valves();
    if (valves.size() < valves().size()) {
      throw new CannotRun("server.xml brings in a Valve line through an entity; remove it first");
    }
    Collections.reverse(valves);
    for (Tag valve : valves) {
      int from = valve.start - indentOf(valve).length();
      boolean ownLine = file.text.startsWith(file.lineEnd(), from - file.lineEnd().length());
      int to =
          valve.closesItself
              ? valve.end
              : text.indexOf(">", text.indexOf("</Valve", valve.end)) + 1;
      text.delete(ownLine ? from - file.lineEnd().length() : valve.start, to);
    }
    return file.encode(text.toString());
  }

  private String indentOf(Tag tag) {
    int from = tag.start;
    while (from > 0 && " \t".indexOf(file.text.charAt(from - 1)) >= 0) {
      from--;
    }
    return file.text.substring(from, tag.start);
  }
}
