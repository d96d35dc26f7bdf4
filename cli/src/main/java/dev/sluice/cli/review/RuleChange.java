package dev.sluice.cli.review;

import dev.sluice.cli.console.Terminal;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.Policy;
import dev.sluice.text.Json;
import java.io.PrintWriter;
import java.util.Collections;

/** What other rules would change for a fleet, as {@code diff} shows it. */
public final class RuleChange {
  private final DiffPrinter diff;
  private final boolean peopleKnown;

  /**
   * Compares only the rules, as a revision's other settings apply to no node.
   *
   * @param peopleKnown false if the members of LDAP groups are not, so that access cannot be
   *     compared
   */
  public RuleChange(Policy old, Policy now, boolean peopleKnown, PrintWriter err) {
    this.peopleKnown = peopleKnown;
    diff =
        new DiffPrinter(
            SettingsDiff.between(old, old.withRulesOf(now)),
            peopleKnown
                ? AccessDiff.between(new Rulebook(old.rules()), new Rulebook(now.rules()), err)
                : Collections.emptyList(),
            null);
  }

  public void print(Terminal out) {
    if (peopleKnown || diff.isDifferent()) {
      diff.print(out);
    }
  }

  /** The same, with nobody left out for brevity. */
  public void printWhole(Terminal out) {
    if (peopleKnown || diff.isDifferent()) {
      diff.print(out, Integer.MAX_VALUE);
    }
  }

  public Json toJson() {
    return diff.toJson();
  }
}
