package dev.sluice.cli.demo;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.demo.Browser.Reply;
import dev.sluice.event.Field;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.net.URI;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Makes the demo's calls, and checks each against the application's own log and the journal. */
final class Tour {
  private static final String FORECAST = "/Finance/planning/forecast";
  private static final String SALARIES = "/Finance/payroll/salaries";
  private static final String OWN_PROGRAM = "/Users/ann/dump-database";
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final Browser ann;
  private final Workspace workspace;
  private final Terminal out;
  private boolean passed = true;

  Tour(URI home, Workspace workspace, Terminal out) {
    this.ann = new Browser(home);
    this.workspace = workspace;
    this.out = out;
  }

  /** Returns whether every step came out as it should. */
  boolean run() throws IOException, InterruptedException {
    out.println("A legacy report server runs whatever a request names, and checks nothing.");
    out.println("It is now on Tomcat behind Sluice's Valve. Ann, a planner, signs in.");
    ann.get("/reports/");
    ann.post("/reports/j_security_check", "j_username=ann&j_password=ann");
    ann.get("/reports/");

    step("1. She runs a report in her role's folder.", FORECAST);
    Attempt permitted = new Attempt(FORECAST);
    report(permitted.ran && permitted.reply.status == 200, permitted, permitted.reply.body);

    step("2. She tries another role's folder.", SALARIES);
    expectRefusal(new Attempt(SALARIES), "folder_denied");

    step("3. She tries a program that she saved in her home folder.", OWN_PROGRAM);
    expectRefusal(new Attempt(OWN_PROGRAM), "outside_roots");

    step("4. The policy file is edited to take her role away. Her session stays open.", FORECAST);
    workspace.setAnnAsPlanner(false);
    expectRefusal(attemptUntilRefused(FORECAST), "folder_denied");

    showJournal();
    return passed;
  }

  private Attempt attemptUntilRefused(String program) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Attempt attempt = new Attempt(program);
    while (attempt.ran && System.nanoTime() - start < PATIENCE_NANOS) {
      Thread.sleep(20);
      attempt = new Attempt(program);
    }
    out.printf(
        Locale.ROOT,
        "   repeated for %d ms after the save%n",
        (System.nanoTime() - start) / 1_000_000);
    return attempt;
  }

  private void expectRefusal(Attempt attempt, String reason) throws IOException {
    String recorded =
        workspace.decisions().stream()
            .filter(record -> record.id().equals(attempt.reply.incident))
            .filter(record -> "ann".equals(record.get(Field.USER)))
            .map(record -> "recorded as " + record.get(Field.REASON))
            .findFirst()
            .orElse("not recorded");
    boolean asExpected = !attempt.ran && attempt.reply.status == 403 && recorded.endsWith(reason);
    report(asExpected, attempt, recorded);
  }

  private void step(String title, String program) {
    out.println();
    out.println(title);
    out.println("   GET /reports/run?report=" + program);
  }

  private void report(boolean asExpected, Attempt attempt, String detail) {
    passed &= asExpected;
    out.printf(
        Locale.ROOT,
        "   %s: %d, the program %s; %s%n",
        asExpected ? "ok" : "FAILED",
        attempt.reply.status,
        attempt.ran ? "ran" : "did not start",
        Escapes.terminal(detail));
  }

  private void showJournal() throws IOException {
    out.println();
    out.println("The refusals in the journal:");
    for (AuditRecord record : workspace.decisions()) {
      out.println();
      out.println(record.line());
    }
    boolean intact = workspace.isJournalIntact();
    passed &= intact;
    out.println();
    out.println(
        intact ? "ok: the journal's keyed chain is intact." : "FAILED: the chain is broken.");
    out.println(passed ? "Every step came out as it should." : "The demo FAILED.");
  }

  /** One call, and whether the application itself says that a program ran during it. */
  private final class Attempt {
    final Reply reply;
    final boolean ran;

    Attempt(String program) throws IOException {
      String before = ann.get("/reports/runs").body;
      reply = ann.get("/reports/run?report=" + program);
      ran = !ann.get("/reports/runs").body.equals(before);
    }
  }
}
