package dev.sluice.policy;

import dev.sluice.framework.Frameworks;
import dev.sluice.text.Sha256;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Problems;
import dev.sluice.yaml.Section;
import dev.sluice.yaml.Yaml;
import java.nio.file.Path;
import java.util.List;

/** Reads the policies that tests write, as far as core knows them. */
public final class TestPolicies {
  private static final List<String> KEYS =
      PolicyKeys.of(
          "mode apps users roles groups unrestricted templates default folders audit agent");

  private record Recording(boolean recordsAllowed, boolean runsUnrecorded)
      implements Policy.Recording {}

  private TestPolicies() {}

  public static Policy read(String yaml) {
    Problems problems = new Problems("sluice.yaml");
    try {
      Section top = Yaml.parse(yaml, problems).top().section(KEYS);
      Profiles profiles = Frameworks.profiles();
      Rules rules = Rules.read(top, profiles, Node::text);
      profiles.reportMistakes();
      Section audit = top.section("audit", List.of("allowed", "on-failure"));
      AgentSettings agent =
          top.has("agent")
              ? AgentSettings.read(top.get("agent"), Path.of("/"))
              : AgentSettings.NONE;
      problems.throwIfAny();
      Recording recording =
          new Recording(
              audit.flag("allowed", false),
              audit.either("on-failure", "continue", "refuse", false));
      return new Policy(
          "sluice.yaml", Sha256.hex(yaml), rules, recording, agent, List.of(), List.of());
    } catch (InvalidFile e) {
      throw new AssertionError(e.getMessage() + "\n" + yaml, e);
    }
  }
}
