package dev.sluice.cli.review;

import dev.sluice.decision.Rulebook;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The {@code --role} option, as a mixin. */
final class RoleOption {
  @Option(
      names = "--role",
      paramLabel = "R",
      description = "A role that the user holds, by the container or a proxy.")
  private List<String> roles = new ArrayList<>();

  List<String> get() {
    return roles;
  }

  /** A sentence for each role that the policy does not declare. */
  List<String> complaints(Rulebook rulebook) {
    List<String> declared = rulebook.rules().people().roles();
    return roles.stream()
        .filter(role -> declared.stream().noneMatch(role::equalsIgnoreCase))
        .map(role -> "\"" + role + "\" is not under \"roles\", so it counts for nothing")
        .collect(Collectors.toList());
  }
}
