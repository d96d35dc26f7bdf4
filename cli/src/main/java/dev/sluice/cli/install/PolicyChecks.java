package dev.sluice.cli.install;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.review.HandlerWarnings;
import dev.sluice.cli.review.UnseenLogins;
import dev.sluice.cli.review.Warning;
import dev.sluice.cli.status.Diagnosis;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ListedProgram;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.App;
import dev.sluice.policy.Framework;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Typo;
import dev.sluice.text.Causes;
import dev.sluice.yaml.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Checks that a valid policy guards what it seems to. */
final class PolicyChecks {
  private final Diagnosis diagnosis;
  private final boolean hasAgent;

  PolicyChecks(Diagnosis diagnosis, boolean hasAgent) {
    this.hasAgent = hasAgent;
    this.diagnosis = diagnosis;
  }

  /** The apps that cannot be guarded without the agent, each with its frameworks. */
  static List<String> needingAgent(Policy policy, Map<String, Path> deployed, PrintWriter err) {
    List<String> apps = new ArrayList<>();
    for (App app : policy.rules().apps()) {
      Path content = app.conventions().judgesHandlers() ? deployed.get(app.contextPath()) : null;
      List<String> frameworks =
          content == null ? Collections.emptyList() : frameworksIn(content, err);
      if (!frameworks.isEmpty()) {
        apps.add(app.contextPath() + " (" + String.join(", ", frameworks) + ")");
      } else if (!app.entrypoints().isEmpty()) {
        apps.add(app.contextPath());
      }
    }
    return apps;
  }

  private static List<String> frameworksIn(Path content, PrintWriter err) {
    try (Progress progress = new Progress(err, "files examined")) {
      return new Survey(content, progress).needingAgent();
    } catch (IOException unreadable) {
      return Collections.emptyList(); // The first policy says so, and so does doctor.
    }
  }

  void checkInventory(Policy policy, Path journal, PrintWriter err) {
    ProgramCatalog catalog = HandlerApps.inventoryIfReadable(policy, journal, err);
    for (Warning warning : HandlerWarnings.about(policy, catalog, name -> true)) {
      String message = new Problem(policy.source(), warning.line, warning.message).toString();
      if (warning.kind == Warning.Kind.OTHER_ROUTE) {
        diagnosis.problem("handler", message, "put the rule on that name too");
      } else {
        diagnosis.note("handler", message, "use the name that sluice programs lists");
      }
    }
    for (Warning warning : UnseenLogins.in(policy.rules(), catalog)) {
      diagnosis.problem(
          "identity",
          new Problem(policy.source(), warning.line, warning.message).toString(),
          "take out of open what needs a login");
    }
    for (AppPrograms known : catalog.apps()) {
      List<String> opaque =
          known.programs().stream()
              .filter(each -> each.program.isOpaque())
              .map(ListedProgram::name)
              .collect(Collectors.toList());
      if (!opaque.isEmpty() && policy.rules().app(known.app) != null) {
        diagnosis.note(
            "opaque",
            known.app
                + " has a dispatcher that Sluice cannot see into, at "
                + Words.some(opaque, 4),
            HandlerApps.OPAQUE);
      }
    }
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
    if (app == null || app.namesNoProgram()) {
      return;
    }
    try (Progress progress = new Progress(err, "files examined")) {
      Survey survey = new Survey(content, progress);
      boolean handlers = app.conventions().judgesHandlers();
      boolean byUrl = !handlers && isGuardedByUrl(policy, app);
      for (Framework framework : survey.frameworks) {
        if (!framework.hasHandlers()) {
          if (!framework.isGuardedBy(app)) {
            lacksProfile(app, framework, "its profile is used", framework.profiles().get(0));
          }
        } else if (byUrl) {
          lacksProfile(
              app, framework, "its handlers are judged: it is guarded only by URL", "handlers");
        } else if (!handlers && !framework.profiles().isEmpty() && !framework.isGuardedBy(app)) {
          lacksProfile(app, framework, "its handlers are judged", "handlers");
        }
      }
      if (handlers && !hasAgent && !survey.needingAgent().isEmpty()) {
        diagnosis.problem(
            "profile",
            app.contextPath()
                + " has "
                + String.join(", ", survey.needingAgent())
                + " in it, whose handlers only the agent can see, and there is no agent",
            "run sluice install with --agent, and restart the server");
      }
      if (handlers || byUrl) {
        survey.opaque.forEach(
            each ->
                diagnosis.note(
                    "opaque",
                    OpaqueDispatchers.finding(app.contextPath(), each),
                    HandlerApps.OPAQUE));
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

  private static boolean isGuardedByUrl(Policy policy, App app) {
    return app.conventions().path() != null
        && app.conventions().sources().isEmpty()
        && policy.entrypoints().stream().noneMatch(each -> each.app().equals(app.contextPath()));
  }

  private void lacksProfile(App app, Framework framework, String unless, String profile) {
    String message =
        app.contextPath()
            + " has "
            + framework.title()
            + " in it, which can run a forbidden program unless "
            + unless;
    String remedy = "set profile: " + profile + " in place of its parameters and path";
    if (app.observes()) {
      diagnosis.note("profile", message, remedy);
    } else {
      diagnosis.problem("profile", message, remedy);
    }
  }
}
