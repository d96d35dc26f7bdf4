package dev.sluice.cli.review;

import dev.sluice.approval.ListFormat;
import dev.sluice.code.NamedFiles;
import dev.sluice.policy.App;
import dev.sluice.policy.Approval;
import dev.sluice.policy.Rules;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problems;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds lists of approved code for which a server would turn the policy down. */
final class ApprovalWarnings {
  private ApprovalWarnings() {}

  /**
   * A list that is missing is only a warning, since a draft may be checked on another machine.
   *
   * @throws InvalidFile if one is damaged, or does not suit its app
   */
  static List<Warning> about(Rules rules, Path policyFile) throws InvalidFile {
    List<Warning> warnings = new ArrayList<>();
    Problems problems = new Problems(policyFile.toString());
    for (App app : rules.apps()) {
      Approval approval = app.approval();
      if (approval == null) {
        continue;
      }
      Path list = approval.listBeside(policyFile);
      String start = "a server cannot pin the code of " + app.contextPath() + ": ";
      try {
        Optional.ofNullable(NamedFiles.obstacle(app, ListFormat.read(list)))
            .ifPresent(why -> problems.add(app.line(), why));
      } catch (IOException e) {
        warnings.add(
            new Warning(Warning.Kind.MISSING_LIST, app.line(), start + Causes.describe(e, list)));
      } catch (InvalidFile e) {
        problems.add(app.line(), start + Causes.describe(e));
      }
    }
    problems.throwIfAny();
    return warnings;
  }
}
