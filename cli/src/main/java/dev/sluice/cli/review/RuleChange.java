package dev.sluice.cli.review;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.config.Policy;
import dev.sluice.decision.Rulebook;
import java.io.IOException;
import java.io.PrintWriter;

/** What other rules would change for a fleet, as {@code diff} shows it. */
public final class RuleChange {
  private final DiffPrinter diff;

  /** Compares only the rules, as a revision's other settings apply to no node. */
  public RuleChange(Policy old, Policy now, PrintWriter err) {
    diff =
        new DiffPrinter(
            SettingsDiff.between(old, old.withRulesOf(now)),
            AccessDiff.between(new Rulebook(old.rules()), new Rulebook(now.rules()), err),
            null);
  }

  public void print(PrintWriter out) {
    diff.print(out);
  }

  public void writeJson(JsonGenerator json) throws IOException {
    diff.writeJson(json);
  }
}
