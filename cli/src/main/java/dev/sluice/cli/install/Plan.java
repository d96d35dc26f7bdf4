package dev.sluice.cli.install;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import dev.sluice.text.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Changes that are all worked out before any is made, so that a dry run shows the real ones. */
final class Plan {
  interface Action {
    void run() throws IOException;
  }

  private static final class Step {
    final String verb;
    final Path file;
    final String detail;
    final Action action;

    Step(String verb, Path file, String detail, Action action) {
      this.verb = verb;
      this.file = file;
      this.detail = detail;
      this.action = action;
    }

    Json toJson() {
      return new Json().put("action", verb).put("file", file).put("detail", detail);
    }
  }

  private static final String KEEP = "keep";

  private final ServerFolder base;
  private final List<Step> steps = new ArrayList<>();

  Plan(ServerFolder base) {
    this.base = base;
  }

  void add(String verb, Path file, String detail, Action action) {
    steps.add(new Step(verb, file, detail, action));
  }

  void keep(Path file, String detail) {
    add(KEEP, file, detail, () -> {});
  }

  boolean changesAnything() {
    return steps.stream().anyMatch(step -> !step.verb.equals(KEEP));
  }

  /** Steps are ordered so that the server can still start if one fails. */
  void run(PrintWriter out, boolean dryRun, boolean asJson) throws CannotRun {
    for (Step step : steps) {
      if (!dryRun) {
        take(step);
      }
      if (!asJson) {
        String file = base.shorten(step.file);
        out.println(
            Escapes.terminal(
                    String.format(Locale.ROOT, "%-8s%-23s %s", step.verb, file, step.detail))
                .trim());
      }
    }
    if (asJson) {
      out.println(
          new Json()
              .put("changed", changesAnything() && !dryRun)
              .put("steps", steps, Step::toJson));
    } else if (!changesAnything()) {
      out.println("Nothing to change.");
    } else if (dryRun) {
      out.println("This was a dry run: nothing was changed.");
    }
  }

  private static void take(Step step) throws CannotRun {
    try {
      step.action.run();
    } catch (IOException e) {
      throw new CannotRun(
          "cannot "
              + step.verb
              + " "
              + Causes.describe(e, step.file)
              + "; fix that, or use an account that may, and run this again",
          e);
    }
  }
}
