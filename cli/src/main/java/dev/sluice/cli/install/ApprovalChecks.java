package dev.sluice.cli.install;

import static java.util.Arrays.asList;
import static java.util.stream.Collectors.toList;

import dev.sluice.approval.ApprovedList;
import dev.sluice.approval.DeployedCode;
import dev.sluice.approval.ListFormat;
import dev.sluice.approval.Terms;
import dev.sluice.approval.Unapproved;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.status.Diagnosis;
import dev.sluice.code.CodeWatch;
import dev.sluice.code.NamedFiles;
import dev.sluice.host.Disk;
import dev.sluice.policy.App;
import dev.sluice.policy.Approval;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Rules;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks that each list of approved code is sound, and out of the reach of whoever can plant a
 * page.
 */
final class ApprovalChecks {
  private static final String CHECK = "approved";

  private final ServiceAccount account;
  private final Diagnosis diagnosis;
  private final Map<String, Terms> terms = new HashMap<>();

  ApprovalChecks(ServiceAccount account, Diagnosis diagnosis) {
    this.account = account;
    this.diagnosis = diagnosis;
  }

  void checkLists(Path policyFile, Policy policy) throws IOException {
    for (App app : policy.rules().apps()) {
      Approval approval = app.approval();
      if (approval != null) {
        checkList(app, approval, approval.listBeside(policyFile));
      }
    }
    if (!terms.isEmpty() && !account.isRoot() && isWithinReach(policyFile)) {
      diagnosis.note(
          CHECK,
          account + " can replace " + policyFile + ", and so take \"approved\" out of it",
          "give the file and its folder to another account");
    }
  }

  /** For a server that is not running, and so cannot say this itself. */
  void checkDeployed(Rules rules, String contextPath, Path content) {
    if (!rules.mayDeploy(contextPath)) {
      diagnosis.problem(
          CHECK,
          contextPath + " is deployed, and is under neither apps nor other-apps",
          "list it under other-apps, or remove it");
    }
    Terms own = terms.get(contextPath);
    try {
      List<String> drift =
          own == null
              ? null
              : new DeployedCode(content)
                  .drift(own).stream().map(Unapproved::toString).collect(toList());
      if (drift != null && drift.isEmpty()) {
        diagnosis.ok(CHECK, "the files of " + contextPath + " are as approved");
      } else if (drift != null) {
        diagnosis.problem(
            CHECK,
            contextPath + " differs from its approved code: " + Words.some(drift, 5),
            CodeWatch.REMEDY);
      }
    } catch (IOException e) {
      diagnosis.problem(
          CHECK,
          "the files of " + contextPath + " were not compared: " + Causes.describe(e),
          "run this as an account that can read them");
    }
  }

  private void checkList(App app, Approval approval, Path file) throws IOException {
    ApprovedList list;
    try {
      list = ListFormat.read(file);
    } catch (IOException | InvalidFile e) {
      diagnosis.problem(
          CHECK,
          "the list for " + app.contextPath() + " is of no use: " + Causes.describe(e, file),
          "sluice approve WAR --out " + Shell.quote(file));
      return;
    }
    terms.put(app.contextPath(), new Terms(approval, list));
    String obstacle = NamedFiles.obstacle(app, list);
    if (obstacle != null) {
      diagnosis.problem(CHECK, obstacle, "until then the app is refused");
    }
    if (list.countOfReleases() > 1) {
      diagnosis.note(
          CHECK,
          file + " approves " + list.countOfReleases() + " releases",
          "once the newest is deployed, approve it without --add");
    }
    if (!account.may(ServiceAccount.Access.READ, file)) {
      diagnosis.problem(CHECK, account + " cannot read " + file, "chmod a+r " + Shell.quote(file));
    } else if (isWithinReach(file)) {
      diagnosis.problem(
          CHECK,
          account
              + " can write "
              + file
              + " or its folder, so whoever can plant a page can approve it too",
          account.isRoot()
              ? "run the server as another account than root, or name that with --account"
              : "keep it in a folder that belongs to root, with no write permission for others");
    } else {
      diagnosis.ok(
          CHECK, account + " can read the list for " + app.contextPath() + ", and cannot write it");
    }
  }

  /**
   * An owner can change a mode, and whoever can write a folder can replace a file or a link in it.
   */
  private boolean isWithinReach(Path file) throws IOException {
    Path real = file.toRealPath();
    for (Path each :
        asList(real, real.resolveSibling("."), file.toAbsolutePath().resolveSibling("."))) {
      boolean owns = Disk.isPosix(each) && account.owns(each);
      if ((owns || account.may(ServiceAccount.Access.WRITE, each))
          && !Files.getFileStore(each).isReadOnly()) {
        return true;
      }
    }
    return false;
  }
}
