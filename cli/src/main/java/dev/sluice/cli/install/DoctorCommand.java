package dev.sluice.cli.install;

import dev.sluice.cli.access.JournalOptions;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.FleetRules;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.config.Policy;
import dev.sluice.config.PolicyReader;
import dev.sluice.postgres.Database;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code sluice doctor}. */
@Command(
    name = "doctor",
    description = "Check an installation, and give the mend for each finding. It changes nothing.",
    footer = {"", "Example:", "  sluice doctor /opt/tomcat"})
public final class DoctorCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private BaseOptions tomcat;
  @Mixin private AccountOption account;
  @Mixin private JournalOptions journal;
  @Mixin private JsonOption json;

  private final Diagnosis diagnosis = new Diagnosis();

  @Override
  public Integer call() throws CannotRun, IOException {
    CatalinaBase base = tomcat.base();
    ServerChecks server = new ServerChecks(base, diagnosis);
    server.checkLoading();
    Path file = tomcat.policyOf(base);
    Policy policy = readPolicy(file, base);
    if (policy != null) {
      server.checkAgainst(withRulesInForce(policy));
      new FileChecks(account.in(base), diagnosis).check(file, policy);
      checkDatabase(policy.node().postgres());
      checkTrail(policy);
    }
    if (json.isWanted()) {
      JsonOption.print(spec.commandLine().getOut(), diagnosis::writeJson);
    } else {
      diagnosis.print(spec.commandLine().getOut());
    }
    return Exit.of(diagnosis.problems() == 0);
  }

  private @Nullable Policy readPolicy(Path file, CatalinaBase base) throws IOException {
    if (Files.notExists(file)) {
      diagnosis.problem(
          "policy", "there is no policy at " + file, "sluice install " + Shell.quote(base.folder));
      return null;
    }
    try {
      Policy policy = PolicyReader.read(file);
      diagnosis.ok("policy", base.shorten(file) + " is valid");
      return policy;
    } catch (InvalidFile e) {
      diagnosis.problem(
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
      diagnosis.problem(
          "policy",
          Causes.describe(e),
          "sluice policy push FILE; a node starts without them only if it has had rules before");
      return local;
    }
  }

  private void checkDatabase(@Nullable PostgresSettings postgres) {
    if (postgres == null) {
      return;
    }
    try {
      Database.check(postgres);
      diagnosis.ok("database", postgres + " answers");
    } catch (IOException e) {
      diagnosis.problem(
          "database",
          "the database cannot be used: " + Causes.describe(e),
          "check that it is up, and the url, user and password-file under postgres; a new one needs sluice audit setup");
    }
  }

  private void checkTrail(Policy policy) throws CannotRun, IOException {
    TrailChecks trail = new TrailChecks();
    if (journal.isGiven() || Files.isDirectory(journal.directory(policy))) {
      journal.read(policy, spec.commandLine().getErr(), trail);
    }
    trail.report(diagnosis, !journal.isGiven());
  }
}
