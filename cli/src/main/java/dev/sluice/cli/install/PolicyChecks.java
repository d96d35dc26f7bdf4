package dev.sluice.cli.install;

import dev.sluice.cli.console.Progress;
import dev.sluice.cli.status.Diagnosis;
import dev.sluice.policy.App;
import dev.sluice.policy.Framework;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Typo;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** Checks that a valid policy guards what it seems to. */
final class PolicyChecks {
  private final Diagnosis diagnosis;

  PolicyChecks(Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
  }

  void checkTypos(List<Typo> typos) {
    for (Typo typo : typos) {
      if (typo.opens()) {
        diagnosis.problem(
            "slip",
            typo.problem().toString(),
            "correct it, since it may let in what is meant to be kept out");
      } else {
        diagnosis.note(
            "slip",
            typo.problem().toString(),
            "correct it, since it may keep out what is meant to be let in");
      }
    }
  }

  /** The content is the folder or WAR file that is deployed at the context path. */
  void checkProfile(Policy policy, String path, Path content, PrintWriter err) {
    App app = policy.rules().app(path);
    if (app == null) {
      return;
    }

    try (Progress progress = new Progress(err, "files examined")) {
      for (Framework framework : new Survey(content, progress).frameworks) {
        if (!framework.isGuardedBy(app)) {
          lacksProfile(app, framework);
        }
      }
    } catch (IOException e) {
      diagnosis.note(
          "profile",
          "whether "
              + app.contextPath()
              + " needs a profile was not checked: "
              + Causes.describe(e),
          "run this as an account that can read it");
    }
  }

  private void lacksProfile(App app, Framework framework) {
    String message =
        app.contextPath()
            + " has "
            + framework.title()
            + " in it, which can run a forbidden program unless its profile is used";
    String remedy =
        "set profile: " + framework.profiles().get(0) + " in place of its parameters and path";
    if (app.observes()) {
      diagnosis.note("profile", message, remedy);
    } else {
      diagnosis.problem("profile", message, remedy);
    }
  }
}
