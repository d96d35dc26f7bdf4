package dev.sluice.cli.install;

import dev.sluice.cli.access.JournalOptions;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.FleetRules;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.status.Diagnosis;
import dev.sluice.cli.status.NodeChecks;
import dev.sluice.cli.status.Sighting;
import dev.sluice.cli.status.StatusLocation;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Schema;
import dev.sluice.status.NodeStatus;
import dev.sluice.text.Causes;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "doctor",
    description = {
      "Check how Sluice is configured and what the running server reports, and say what to do about each finding. It changes nothing.",
      "For any server but Tomcat and WildFly, give only the policy."
    },
    footer = {
      "",
      "Examples:",
      "  sluice doctor /opt/tomcat",
      "  sluice doctor --policy /srv/app/sluice.yaml"
    })
public final class DoctorCommand extends Subcommand {
  @Mixin private PolicyOption policyOption;
  @Mixin private AccountOption account;
  @Mixin private JournalOptions journal;
  @Mixin private JsonOption json;

  @Parameters(
      arity = "0..1",
      paramLabel = "SERVER",
      description =
          "Tomcat's CATALINA_BASE, which holds conf/server.xml, or WildFly's home, which holds jboss-modules.jar.")
  private @Nullable Path folder;

  private final Diagnosis configured = new Diagnosis();
  private final Diagnosis running = new Diagnosis();

  @Override
  public Integer call() throws CannotRun, IOException {
    DoctorTarget target = DoctorTarget.of(folder, policyOption);
    List<Examined> policies = new ArrayList<>();
    for (Path file : target.policyFiles()) {
      policies.add(examine(file, target));
    }
    ServerFolder base = target.server;
    if (base instanceof CatalinaBase) {
      new ServerChecks((CatalinaBase) base, policies, configured).check();
    } else if (base instanceof WildFlyHome) {
      new WildFlyChecks((WildFlyHome) base, policies, configured).check();
    }
    if (base != null && !journal.isGiven() && policies.stream().allMatch(Examined::isIdle)) {
      checkStopped(base);
    }
    for (Examined examined : policies) {
      checkConfiguration(examined, target);
      checkRunning(examined);
    }
    print(policies.stream().allMatch(examined -> examined.sighting.running() != null));
    return Exit.of(problems() == 0);
  }

  private Examined examine(Path file, DoctorTarget target) throws IOException {
    Policy policy = readPolicy(file, target);
    Path directory =
        policy == null ? StatusLocation.forBroken(file) : journal.directory.orThatOf(policy);
    return new Examined(
        file,
        policy == null ? null : withRulesInForce(policy),
        directory == null ? Sighting.unknown() : Sighting.of(directory));
  }

  private @Nullable Policy readPolicy(Path file, DoctorTarget target) throws IOException {
    ServerFolder base = target.server;
    if (Files.notExists(file)) {
      configured.problem(
          "policy",
          "there is no policy at " + file,
          base == null ? "check the path" : "sluice install " + Shell.quote(base.folder));
      return null;
    }
    try {
      Policy policy = PolicyReader.read(file);
      configured.ok("policy", (base == null ? file : base.shorten(file)) + " is valid");
      return policy;
    } catch (InvalidFile e) {
      configured.problem(
          "policy",
          "the policy is not valid: " + e.getMessage(),
          "sluice check --policy " + Shell.quote(file));
      return null;
    }
  }

  private Policy withRulesInForce(Policy local) {
    try {
      return FleetRules.inForce(local);
    } catch (CannotRun | InvalidFile e) {
      configured.problem(
          "policy",
          Causes.describe(e),
          "sluice policy push FILE; a node starts without them only if it has had rules before");
      return local;
    }
  }

  private void checkConfiguration(Examined examined, DoctorTarget target)
      throws CannotRun, IOException {
    Policy policy = examined.policy;
    if (policy == null) {
      return;
    }
    ServerFolder base = target.server;
    ServiceAccount service =
        base == null
            ? account.owning(journal.directory.orThatOf(policy), examined.file)
            : account.in(base);
    new FileChecks(service, configured).check(examined.file, policy);
    checkDatabase(NodeSettings.of(policy).postgres());
    boolean agent =
        examined.isSeenWithAgent()
            || (base != null && base.hasAgent() && examined.sighting.running() == null);
    PolicyChecks checks = new PolicyChecks(configured, agent);
    checks.checkInventory(policy, journal.directory.orThatOf(policy), spec.commandLine().getErr());
    checks.checkTypos(policy.typos());
    NodeStatus status = examined.sighting.running();
    new DirectoryChecks(policy, configured).check(status != null);
    SignOnChecks signOn = new SignOnChecks(policy, configured);
    signOn.checkRoles();
    if (status == null) {
      signOn.checkKeys();
    }
    ApprovalChecks approved = new ApprovalChecks(service, configured);
    approved.checkLists(examined.file, policy);
    BiConsumer<String, Path> check =
        (path, app) -> {
          checks.checkProfile(policy, path, app, err());
          if (status == null) {
            approved.checkDeployed(policy.rules(), path, app);
          }
        };
    if (base instanceof CatalinaBase) {
      Deployments.onEachHost((CatalinaBase) base)
          .forEach(app -> check.accept(app.path, app.content));
    } else if (base != null) {
      base.applications().forEach(check);
    } else if (status != null) {
      status.deployments.stream()
          .filter(app -> !app.content.isEmpty())
          .forEach(app -> check.accept(app.path, Paths.get(app.content)));
    }
  }

  private void checkDatabase(@Nullable PostgresSettings postgres) {
    if (postgres == null) {
      return;
    }
    try {
      boolean current = Schema.isCurrent(postgres);
      configured.ok("database", postgres + " answers");
      if (!current) {
        configured.note(
            "database",
            "its tables are from an earlier release, and lack the status or the programs of nodes",
            "sluice audit setup; nodes of that release keep working");
      }
    } catch (IOException e) {
      configured.problem(
          "database",
          "the database cannot be used: " + Causes.describe(e),
          "check that it is up, and the url, user and password-file under postgres; a new one needs sluice audit setup");
    }
  }

  /** That Sluice is not running is harmless only if the server is not running either. */
  private void checkStopped(ServerFolder server) throws IOException {
    String process = server.process();
    if (process != null) {
      running.problem(
          "running",
          server.product
              + " is running as process "
              + process
              + ", but Sluice reports nothing from it, so it may be unguarded",
          "restart it; if this stays, it is started without Sluice. After a change of audit.directory, --directory finds the old one");
    }
  }

  private void checkRunning(Examined examined) throws CannotRun, IOException {
    // The journal knows of every unchecked request, and --since leaves out those that are dealt
    // with.
    new NodeChecks(running, "unchecked").check(examined.sighting);
    NodeStatus status = examined.sighting.running();
    if (status != null && !journal.isGiven() && !StatusLocation.isOf(status, examined.file)) {
      running.problem(
          "policy",
          "the server that writes this journal uses "
              + status.policyFile
              + ", not "
              + examined.file,
          "restart it, or give each policy its own audit.directory");
    }
    Policy policy = examined.policy;
    if (policy != null) {
      TrailChecks trail = new TrailChecks();
      if (journal.isGiven() || Files.isDirectory(journal.directory.orThatOf(policy))) {
        journal.read(policy, err(), trail);
      }
      trail.report(running, examined.sighting);
    }
  }

  private long problems() {
    return configured.problems() + running.problems();
  }

  private void print(boolean seenRunning) {
    if (json.isWanted()) {
      List<Json> findings = configured.toJson("configured");
      findings.addAll(running.toJson("running"));
      out()
          .println(
              new Json()
                  .put("healthy", problems() == 0)
                  .put("running", seenRunning)
                  .put("findings", findings));
      return;
    }
    out().println("Configured:");
    configured.print(out());
    out().println("Seen running:");
    running.print(out());
    if (problems() > 0) {
      out().println(Words.count(problems(), "problem") + ".");
    } else if (seenRunning) {
      out().println("No problems.");
    } else {
      out().println("No problems. Sluice is not running, so only its files were checked.");
    }
  }
}
