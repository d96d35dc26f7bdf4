package dev.sluice.cli.review;

import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Policy;
import dev.sluice.text.Json;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Shows the differences between two policies, to a person or as JSON. */
public final class PolicyDiff {
  private static final int NAMES_SHOWN = 12;
  private static final int REQUESTS_SHOWN = 100;

  private final List<String> settings;
  private final List<AccessChange> access;
  private final boolean peopleKnown;
  private final @Nullable Replay replay;

  /** Access is null if it could not be compared. */
  PolicyDiff(List<String> settings, @Nullable List<AccessChange> access, @Nullable Replay replay) {
    this.settings = settings;
    this.access = access == null ? Collections.emptyList() : access;
    this.peopleKnown = access != null;
    this.replay = replay;
  }

  /**
   * Compares only the rules, as a revision's other settings apply to no node.
   *
   * @param peopleKnown false if the members of LDAP groups are not, so that access cannot be
   *     compared
   */
  public static PolicyDiff ofRules(Policy old, Policy now, boolean peopleKnown, PrintWriter err) {
    return new PolicyDiff(
        SettingsDiff.between(old, old.withRulesOf(now)),
        peopleKnown
            ? AccessDiff.between(new Rulebook(old.rules()), new Rulebook(now.rules()), err)
            : null,
        null);
  }

  boolean isDifferent() {
    return !settings.isEmpty() || !access.isEmpty() || (replay != null && replay.different > 0);
  }

  public void print(Terminal out) {
    print(out, NAMES_SHOWN);
  }

  public void print(Terminal out, int mostNames) {
    settings.forEach(change -> out.println("! " + change));
    String app = null;
    for (AccessChange change : access) {
      if (!change.app.equals(app)) {
        app = change.app;
        out.println("In " + app + ":");
      }
      out.println(describe(change, mostNames));
    }
    if (peopleKnown && settings.isEmpty() && access.isEmpty()) {
      out.println("Nobody gains or loses anything.");
    }
    if (replay != null) {
      describe(replay, out);
    }
  }

  public Json toJson() {
    Json json =
        new Json()
            .put("different", isDifferent())
            .put("settings", settings)
            .put("access", access, PolicyDiff::jsonOf);
    return replay == null
        ? json
        : json.put("replayed", replay.replayed)
            .put("requests", replay.differences, PolicyDiff::jsonOf);
  }

  private static Json jsonOf(AccessChange change) {
    return new Json()
        .put("app", change.app)
        .put("change", change.gain ? "gain" : "loss")
        .put("permission", change.permission.label())
        .put("folder", change.folder)
        .put("except", change.except)
        .put("who", change.who);
  }

  private static Json jsonOf(Replay.Difference now) {
    PastRequest was = now.request;
    return new Json()
        .put("app", was.app)
        .put("user", was.user.isEmpty() ? null : was.user)
        .put("programs", was.programs)
        .put("permission", was.permission().label())
        .put("was", was.outcome)
        .put("now", now.outcome)
        .put("reason", now.reason.isEmpty() ? null : now.reason)
        .put("count", now.count);
  }

  private static String describe(AccessChange change, int mostNames) {
    return (change.gain ? "  + " : "  - ")
        + Words.some(change.who, mostNames)
        + (change.gain ? " may now " : " may no longer ")
        + (change.permission == Permission.READ ? "run " : "change ")
        + change.folder
        + (change.except.isEmpty()
            ? ""
            : " (no change beneath " + Words.some(change.except, mostNames) + ")");
  }

  private static void describe(Replay replay, Terminal out) {
    out.println();
    out.println(
        Words.number(replay.different)
            + " of "
            + Words.count(replay.replayed, "recorded request")
            + " would be answered differently"
            + (replay.different == 0 ? "." : ":"));
    out.list(replay.differences, REQUESTS_SHOWN, PolicyDiff::describe);
  }

  private static String describe(Replay.Difference now) {
    PastRequest was = now.request;
    return String.format(
        Locale.ROOT,
        "%,7d  %s -> %s%s: %s %s %s in %s",
        now.count,
        was.outcome,
        now.outcome,
        now.reason.isEmpty() ? "" : " (" + now.reason + ")",
        was.caller(),
        was.permission() == Permission.READ ? "running" : "changing",
        was.subject(),
        was.app);
  }
}
