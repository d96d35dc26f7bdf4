package dev.sluice.cli.sas;

import dev.sluice.cli.console.Terminal;
import dev.sluice.config.PolicyReader;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;

/**
 * Compares the imported rules, as the real decision reads them, with SAS's own answers.
 *
 * <p>The decision is about users, and SAS also answers for groups. So each group gets one more
 * member, who is in nothing else, to ask on its behalf.
 */
final class ImportCheck {
  private static final String CONTEXT = "/";

  private final String proxyPrefix = UUID.randomUUID() + " ";
  private final Terminal err;

  long answers;
  long disagreements;

  ImportCheck(Terminal err) {
    this.err = err;
  }

  /**
   * Adds the proxies to the site, and returns the start of a policy in which no guard interferes.
   */
  String prepare(Site site) {
    for (Who group : site.population.groups()) {
      group.members.add(new Who(proxyOf(group.name), true));
    }
    site.population.get(proxyOf("SASUSERS"), true);
    return PolicyText.apps(CONTEXT, Collections.singletonList("/")) + PolicyText.people(site);
  }

  static Judge compile(String policy) throws InvalidFile {
    Rulebook rulebook =
        new Rulebook(PolicyReader.read(policy, Paths.get("the imported policy")).rules());
    return Objects.requireNonNull(rulebook.judge(CONTEXT));
  }

  void run(Judge judge, Permissions permissions) throws IOException, InvalidFile {
    permissions.forEach(
        "checked",
        row -> {
          for (Permission permission : Permission.values()) {
            compare(judge, row, permission, permissions.file());
          }
        });
  }

  private void compare(Judge judge, PermissionRow row, Permission permission, Path file) {
    Setting answer = row.answer(permission);
    if (answer == null) {
      return;
    }
    answers++;
    String user = row.person ? row.identity : proxyOf(Population.groupName(row.identity));
    Verdict verdict = judge.decide(Identity.of(user), row.path, FoundIn.PATH, permission);
    if (verdict.permits() != answer.grants()) {
      disagreements++;
      err.println(
          String.format(
              Locale.ROOT,
              "%s:%d: %s, %s on %s: SAS says %s, but the policy %s (%s)",
              file,
              row.line,
              row.identity,
              permission.label(),
              row.path,
              answer,
              verdict.permits() ? "grants" : "refuses",
              verdict.rule()));
    }
  }

  /** That of PUBLIC is a user whom the policy does not know. */
  private String proxyOf(String group) {
    return proxyPrefix + group;
  }
}
