package dev.sluice.config;

import dev.sluice.framework.Frameworks;
import dev.sluice.ldap.Dn;
import dev.sluice.policy.AgentSettings;
import dev.sluice.policy.App;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.People;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Profiles;
import dev.sluice.policy.Rules;
import dev.sluice.text.Sha256;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Problems;
import dev.sluice.yaml.Section;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads a policy, and reports every mistake in it at once. */
public final class PolicyReader {
  private static final String VERSION = "1";

  private PolicyReader() {}

  public static Policy read(Path file) throws IOException, InvalidFile {
    return read(Yaml.bytesOf(file), file);
  }

  /** Reads bytes that came from the file. */
  public static Policy read(byte[] bytes, Path file) throws InvalidFile {
    return read(bytes, file, file);
  }

  /** Reads a draft, whose relative file names start from where it will be put. */
  public static Policy read(byte[] bytes, Path draft, Path destination) throws InvalidFile {
    String text = Yaml.decode(bytes, new Problems(draft.toString()));
    return parse(text, draft.toString(), folderOf(destination), false, profile -> {});
  }

  /** Reads text as if it were the file's. */
  public static Policy read(String text, Path file) throws InvalidFile {
    return read(text, file, profile -> {});
  }

  /** The same, and tells of each profile file that it names, even if the policy is not valid. */
  public static Policy read(String text, Path file, Consumer<Path> onProfile) throws InvalidFile {
    return parse(text, file.toString(), folderOf(file), false, onProfile);
  }

  /** Reads the rules for a fleet, which must list {@code apps} whatever {@code rules} says. */
  public static Policy readRevision(String text, String source) throws InvalidFile {
    return parse(text, source, Paths.get("").toAbsolutePath(), true, profile -> {});
  }

  private static Policy parse(
      String text, String source, Path base, boolean revision, Consumer<Path> onProfile)
      throws InvalidFile {
    Problems problems = new Problems(source);
    Yaml.Document document = Yaml.parse(text, problems);
    Section top = document.top().section(NodeKeys.TOP);
    checkVersion(top);
    Node requireEnd = top.get("require-end");
    boolean needsEnd = top.flag("require-end", false);
    if (requireEnd != null && needsEnd && !document.endMarked()) {
      requireEnd.complain("the last line is not \"...\", so the file may be cut short; add it");
    }
    NodeSettings node = new NodeSettings(top, base);
    boolean ownRules = revision || !node.rulesFromPostgres();
    if (ownRules) {
      // Were it optional, a file cut off after its first line would unguard everything.
      top.require("apps", "{/context: {parameters: [program], roots: [/Folder]}}");
    }
    Profiles profiles = new Profiles(Frameworks.ALL, revision ? null : base, needsEnd);
    Rules rules = Rules.read(top, profiles, Dn::read);
    profiles.reportMistakes();
    Node agentNode = top.get("agent");
    AgentSettings agent =
        agentNode == null ? AgentSettings.NONE : AgentSettings.read(agentNode, base);
    if (ownRules) {
      checkAppsAgainstEntrypoints(rules, agent, problems);
    }
    if (ownRules && !revision && node.ldap() == null) {
      rules.people().groups().forEach(group -> checkNeedsNoDirectory(group, problems));
    }
    profiles.named().forEach(onProfile);
    problems.throwIfAny();
    String hash = Sha256.hex(text + String.join("", profiles.files().values()));
    return new Policy(
        source,
        hash,
        rules,
        node,
        agent,
        new ArrayList<>(profiles.files().keySet()),
        TypoFinder.find(source, document.top(), rules, profiles));
  }

  private static void checkVersion(Section top) {
    Node node = top.require("version", VERSION);
    String version = node == null ? null : node.text();
    if (node != null && version != null && !version.equals(VERSION)) {
      node.complain("this Sluice reads version 1, not " + version + "; write version: 1");
    }
  }

  private static void checkAppsAgainstEntrypoints(
      Rules rules, AgentSettings agent, Problems problems) {
    List<String> paths = rules.apps().stream().map(App::contextPath).collect(Collectors.toList());
    for (Entrypoint entrypoint : agent.entrypoints()) {
      String app = entrypoint.app();
      if (!app.isEmpty() && !paths.contains(app)) {
        problems.addMisspelt(
            entrypoint.line(), "no app \"" + app + "\"", app, paths, "add it under \"apps\"");
      }
    }
    for (App app : rules.apps()) {
      boolean hooked =
          agent.entrypoints().stream().anyMatch(e -> e.app().equals(app.contextPath()));
      if (hooked && app.namesNoProgram()) {
        problems.add(
            app.line(),
            app.contextPath() + " has entry points, and so needs \"roots\"; add roots: [/Folder]");
      } else if (!hooked
          && !app.namesNoProgram()
          && app.entrypoints().isEmpty()
          && !app.conventions().isStated()) {
        problems.add(
            app.line(),
            "nothing says how a request to "
                + app.contextPath()
                + " names a program; add parameters: [NAME], path: /, names or a profile");
      }
    }
  }

  private static void checkNeedsNoDirectory(People.Group group, Problems problems) {
    if (group.inDirectory() != null) {
      problems.add(
          group.line(),
          "this needs a directory; add ldap: {url: 'ldaps://host', base: 'dc=example,dc=com'}");
    }
  }

  private static Path folderOf(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    return folder == null ? file : folder;
  }
}
