package dev.sluice.cli.review;

import dev.sluice.approval.ListFormat;
import dev.sluice.code.NamedFiles;
import dev.sluice.policy.App;
import dev.sluice.policy.Approval;
import dev.sluice.policy.Rules;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds lists of approved code for which a server would turn the policy down. */
final class ApprovalWarnings {
  private ApprovalWarnings() {}

  static List<Warning> about(Rules rules, Path policyFile) {
    List<Warning> warnings = new ArrayList<>();
    for (App app : rules.apps()) {
      Approval approval = app.approval();
      String why = approval == null ? null : obstacle(app, approval.listBeside(policyFile));
      if (why != null) {
        warnings.add(
            new Warning(
                Warning.Kind.UNUSABLE_LIST,
                app.line(),
                "a server cannot pin the code of " + app.contextPath() + ": " + why));
      }
    }
    return warnings;
  }

  private static @Nullable String obstacle(App app, Path list) {
    try {
      return NamedFiles.obstacle(app, ListFormat.read(list));
    } catch (IOException | InvalidFile e) {
      return Causes.describe(e, list);
    }
  }
}
