package dev.sluice.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.approve.ApproveCommand;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.demo.Browser.Reply;
import dev.sluice.cli.suggest.SuggestCommand;
import dev.sluice.event.Field;
import dev.sluice.event.Outcome;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Makes the demo's calls, and checks each against the application's own log and the journal. */
final class Tour {
  private static final String FORECAST = "/Finance/planning/forecast";
  private static final String SALARIES = "/Finance/payroll/salaries";
  private static final String OWN_PROGRAM = "/Users/ann/dump-database";
  private static final String SHOP_LOG = "/shop-runs";
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final URI home;
  private final Browser ann;
  private final Workspace workspace;
  private final Terminal out;
  private boolean passed = true;

  Tour(URI home, Workspace workspace, Terminal out) {
    this.home = home;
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
    expectRun(new Attempt(FORECAST));

    step("2. She tries another role's folder.", SALARIES);
    expectRefusal(new Attempt(SALARIES), "folder_denied");

    step("3. She tries a program that she saved in her home folder.", OWN_PROGRAM);
    expectRefusal(new Attempt(OWN_PROGRAM), "outside_roots");

    step("4. The policy file is edited to take her role away. Her session stays open.", FORECAST);
    workspace.setAnnAsPlanner(false);
    expectRefusal(attemptUntilRefused(() -> new Attempt(FORECAST)), "folder_denied");

    guardTheShop();
    approveTheGallery();
    showJournal();
    return passed;
  }

  /** The route for an application whose insides nobody knows: observe, suggest, enforce. */
  private void guardTheShop() throws IOException, InterruptedException {
    out.println();
    out.println("5. An ordinary application has only \"profile: handlers\", and is observed.");
    out.println("   Ann, of the staff, views an order. Ada, an administrator, cancels one.");
    expectRun(new Attempt(SHOP_LOG, () -> signedIn(ann, "ann").get("/shop/orders/7")));
    expectRun(
        new Attempt(SHOP_LOG, () -> signedIn(new Browser(home), "ada").post("/shop/orders/7", "")));

    out.println();
    out.println("6. \"sluice suggest\" adds these rules, and only the mode is edited.");
    awaitInventory();
    String suggested = sluice(new SuggestCommand(), "--policy", workspace.policyFile().toString());
    Stream.of(suggested.split("\n"))
        .filter(line -> line.contains("/orders/") && !line.startsWith("#"))
        .forEach(line -> out.println(" " + line));
    workspace.save(suggested.replace("mode: observe", "mode: enforce"));
    out.println("   Ann tries to cancel an order.");
    expectRefusal(
        attemptUntilRefused(() -> new Attempt(SHOP_LOG, () -> ann.post("/shop/orders/8", ""))),
        "folder_denied");
    out.println("   Bob, a colleague of hers who was never observed, views one.");
    expectRun(
        new Attempt(SHOP_LOG, () -> signedIn(new Browser(home), "bob").get("/shop/orders/9")));
  }

  /** Stopping a web shell needs no identity and no rules. */
  private void approveTheGallery() throws IOException, InterruptedException {
    out.println();
    out.println(
        "7. Someone gets a page into a gallery's folder of pictures. Nothing stops it yet.");
    Files.write(
        workspace.gallery().resolve(Gallery.PLANTED.substring(1)), Gallery.SHELL.getBytes(UTF_8));
    Action<Attempt> shell =
        () -> new Attempt(Gallery.LOG, () -> ann.get(Gallery.PATH + Gallery.PLANTED));
    expectRun(shell.take());

    out.println();
    out.println(
        "8. \"sluice approve\" lists the release's files, and one line of the policy names that list.");
    Path release = Gallery.writeTo(workspace.directory().resolve("release"));
    sluice(
        new ApproveCommand(),
        release.toString(),
        "--out",
        workspace.directory().resolve("gallery.sha256").toString());
    String line = "  " + Gallery.PATH + ": {approved: gallery.sha256}";
    out.println(" " + line);
    workspace.save(workspace.policy().replace("\napps:\n", "\napps:\n" + line + "\n"));
    expectRefusal(attemptUntilRefused(shell), "unapproved_code", null);
    out.println("   The gallery's own page still runs.");
    expectRun(new Attempt(Gallery.LOG, () -> ann.get(Gallery.PATH + "/index.jsp")));
  }

  /** The server writes it about once a second, and suggest grants nothing that it lacks. */
  private void awaitInventory() throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (workspace.programsSeenIn("/shop") < 2 && System.nanoTime() - start < PATIENCE_NANOS) {
      Thread.sleep(20);
    }
  }

  /** Returns what the command prints. */
  private String sluice(Subcommand command, String... arguments) {
    StringWriter printed = new StringWriter();
    passed &=
        new CommandLine(command)
                .setOut(new PrintWriter(printed))
                .setErr(new PrintWriter(new StringWriter()))
                .execute(arguments)
            == Exit.YES;
    return printed.toString();
  }

  private static Browser signedIn(Browser browser, String user) throws IOException {
    browser.get("/shop/");
    browser.post("/shop/j_security_check", "j_username=" + user + "&j_password=" + user);
    browser.get("/shop/");
    return browser;
  }

  private void expectRun(Attempt attempt) {
    report(attempt.ran && attempt.reply.status == 200, attempt, attempt.reply.body);
  }

  private Attempt attemptUntilRefused(Action<Attempt> asking)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Attempt attempt = asking.take();
    while (attempt.ran && System.nanoTime() - start < PATIENCE_NANOS) {
      Thread.sleep(20);
      attempt = asking.take();
    }
    out.printf(
        Locale.ROOT,
        "   repeated for %d ms after the save%n",
        (System.nanoTime() - start) / 1_000_000);
    return attempt;
  }

  private void expectRefusal(Attempt attempt, String reason) throws IOException {
    expectRefusal(attempt, reason, "ann");
  }

  private void expectRefusal(Attempt attempt, String reason, @Nullable String user)
      throws IOException {
    String recorded =
        workspace.decisions().stream()
            .filter(record -> record.id().equals(attempt.reply.incident))
            .filter(record -> Objects.equals(user, record.get(Field.USER)))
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
      if (Outcome.REFUSED.label().equals(record.get(Field.OUTCOME))) {
        out.println();
        out.println(record.line());
      }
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
      this("/reports/runs", () -> ann.get("/reports/run?report=" + program));
    }

    Attempt(String log, Action<Reply> call) throws IOException {
      String before = ann.get(log).body;
      reply = call.take();
      ran = !ann.get(log).body.equals(before);
    }
  }

  private interface Action<T> {
    T take() throws IOException;
  }
}
