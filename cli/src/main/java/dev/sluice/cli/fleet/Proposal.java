package dev.sluice.cli.fleet;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.database.Revisions;
import dev.sluice.cli.review.PolicyDiff;
import dev.sluice.cli.review.Warning;
import dev.sluice.config.PolicyReader;
import dev.sluice.ldap.LdapFailure;
import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.Revision;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rules that are about to be stored, beside those in force. */
final class Proposal {

  /** Null before the first push. */
  final @Nullable Revision inForce;

  final List<Warning> warnings = new ArrayList<>();
  final PolicyDiff change;
  private final Policy rules;

  /**
   * @param local says how to reach the directory, for rules that name its groups
   */
  Proposal(Policy rules, Policy local, Revisions revisions, Terminal err)
      throws IOException, InvalidFile {
    this.rules = rules;
    this.inForce = revisions.newest();
    Policy old = rulesOf(inForce, revisions);
    warnOfUnguarding(old);
    warnings.addAll(Warning.about(rules));
    this.change = compare(old, local, err);
  }

  boolean isInForce() {
    return inForce != null && inForce.hash.equals(rules.hash());
  }

  long follows() {
    return inForce == null ? 0 : inForce.number;
  }

  void print(Terminal out) {
    for (Warning warning : warnings) {
      String text = "warning: " + warning.message;
      out.println(warning.line == 0 ? text : new Problem(rules.source(), warning.line, text));
    }
    if (!isInForce()) {
      change.print(out);
    }
  }

  Json toJson() {
    return new Json()
        .put("warnings", warnings, warning -> warning.toJson(rules.source()))
        .putAll(change.toJson());
  }

  /** A directory that is down must not hold up a revocation. */
  private PolicyDiff compare(Policy old, Policy local, Terminal err) {
    try {
      Policy proposed = proposedWithPeople(local);
      return PolicyDiff.ofRules(withPeople(old, local), proposed, true, err);
    } catch (CannotRun e) {
      warn(Warning.Kind.NOT_COMPARED, "who gains and loses is not known: " + e.getMessage());
      return PolicyDiff.ofRules(old, rules, false, err);
    }
  }

  private Policy proposedWithPeople(Policy local) throws CannotRun {
    try {
      return withPeople(rules, local);
    } catch (CannotRun e) {
      Throwable cause = e.getCause();
      if (cause instanceof LdapFailure && ((LdapFailure) cause).kind() == LdapFailure.Kind.GROUP) {
        warn(
            Warning.Kind.UNKNOWN_GROUP,
            "no node will apply these rules until it can read their LDAP groups: "
                + cause.getMessage());
      }
      throw e;
    }
  }

  private static Policy withPeople(Policy revision, Policy local) throws CannotRun {
    return revision.rules().people().directoryGroups().isEmpty()
        ? revision
        : DirectoryView.of(local.withRulesOf(revision)).policy;
  }

  /** A revision that cannot be read must not stand in the way of the push that replaces it. */
  private Policy rulesOf(@Nullable Revision revision, Revisions revisions)
      throws IOException, InvalidFile {
    try {
      if (revision != null) {
        return revisions.rulesOf(revision);
      }
    } catch (InvalidFile e) {
      warn(
          Warning.Kind.NOT_COMPARED,
          revision + " is not valid, so who gains and loses is not known");
    }
    return PolicyReader.readRevision("version: 1\napps: {}\n", "no rules");
  }

  private void warnOfUnguarding(Policy old) {
    if (rules.rules().apps().isEmpty()) {
      warn(Warning.Kind.UNGUARDED, "these rules list no app, so no node guards anything");
    }
    for (App before : old.rules().apps()) {
      String path = before.contextPath();
      App after = rules.rules().app(path);
      if (after == null) {
        warn(Warning.Kind.UNGUARDED, "these rules leave out " + path + ", which was guarded");
      } else if (after.observes() && !before.observes()) {
        warn(Warning.Kind.UNGUARDED, "these rules only observe " + path + ", which was enforced");
      }
    }
  }

  private void warn(Warning.Kind kind, String message) {
    warnings.add(new Warning(kind, 0, message));
  }
}
