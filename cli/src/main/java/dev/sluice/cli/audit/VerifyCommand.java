package dev.sluice.cli.audit;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.RetentionTerms;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import dev.sluice.cli.console.DirectoryOption;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.database.Comparison;
import dev.sluice.cli.database.StoredTrail;
import dev.sluice.cli.trail.FleetCheck;
import dev.sluice.cli.trail.Integrity;
import dev.sluice.cli.trail.RootKeys;
import dev.sluice.cli.trail.SignatureOptions;
import dev.sluice.cli.trail.VerificationOptions;
import dev.sluice.cli.verify.Verification;
import dev.sluice.cli.verify.Verifier;
import dev.sluice.config.NodeSettings;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description =
        "Check that no record was edited, removed, reordered or inserted, and compare the journal with its copy in PostgreSQL if it has one.",
    footer = {
      "",
      "Exit status: 0 intact, 1 tampered, 2 could not tell.",
      "",
      "Examples:",
      "  sluice audit verify --directory logs/sluice --key-file /safe/sluice.key",
      "  sluice audit verify --directory copy --public-key web-01.pem",
      "  sluice audit verify --database --key-file /safe/keys"
    })
final class VerifyCommand extends PolicySubcommand {
  @Mixin private DirectoryOption directory;
  @Mixin private DatabaseOptions database;
  @Mixin private SignatureOptions signatures;
  @Mixin private VerificationOptions verification;

  @Option(
      names = "--database",
      description = "Check every node's records in PostgreSQL, with no directory.")
  private boolean wholeFleet;

  @Option(
      names = "--retain-days",
      paramLabel = "DAYS",
      description =
          "Accept that files older than this were removed, even if they were written under a longer retention period (default: the policy's).")
  private @Nullable Integer retainDays;

  @Option(
      names = "--size-limited",
      description = "Accept any removal that retention reports, as after retain-size was added.")
  private boolean sizeLimited;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    if (wholeFleet) {
      return verifyFleet();
    }
    if (signatures.isGiven()) {
      return verifySignatures();
    }
    Path keyFile = verification.onlyKeyFile();
    Path journal = directory.orThatOf(policy);
    NodeSettings node = null;
    AuditSettings settings;
    if (directory.isGiven() && keyFile != null && !policy.isGiven()) {
      settings = AuditSettings.builder(journal, keyFile).build();
    } else {
      node = NodeSettings.of(policy.read());
      settings = node.audit();
    }

    Verification local = verify(journal, keyFile, settings);
    boolean hasCopy = database.isGiven() || (node != null && node.sinksToPostgres());
    VerifyReport report =
        new VerifyReport(
            local, hasCopy && !verification.noDatabase ? compare(journal, local) : null);
    json.print(report::toJson, report::print);
    return Exit.of(report.intact());
  }

  private int verifySignatures() throws CannotRun, InvalidFile, IOException {
    if (!verification.keyFiles.isEmpty() || database.isGiven()) {
      throw new CannotRun(
          "--public-key checks a directory's signatures alone; check its seals, or its copy in the database, in a run of their own");
    }
    RetentionTerms agreed =
        directory.isGiven() && !policy.isGiven()
            ? RetentionTerms.FOR_EVER
            : NodeSettings.of(policy.read()).audit().retention();
    return signatures.verify(directory.orThatOf(policy), termsOr(agreed), json);
  }

  private RetentionTerms termsOr(RetentionTerms ofPolicy) {
    if (sizeLimited) {
      return new RetentionTerms(0, Long.MAX_VALUE);
    }
    return retainDays == null ? ofPolicy : new RetentionTerms(retainDays, 0);
  }

  private int verifyFleet() throws CannotRun, InvalidFile, IOException {
    if (directory.isGiven() || verification.noDatabase || retainDays != null || sizeLimited) {
      throw new CannotRun(
          "--database checks no directory, so it takes no --directory, --no-database, --retain-days or --size-limited");
    }
    FleetCheck fleet;
    try (RootKeys keys =
            RootKeys.read(verification.keyFiles, database, database.policyUnlessUrl(policy));
        StoredTrail trail = StoredTrail.open(database.settings(policy))) {
      fleet =
          FleetCheck.of(
              trail, keys, signatures, verification.knownJournals, journal -> record -> {}, err());
    }
    json.print(fleet::toJson, fleet::print);
    if (fleet.integrity() == Integrity.UNVERIFIED) {

      throw new CannotRun(
          "not every node was verified; each needs its records in the database, and its --key-file or --public-key");
    }
    return Exit.of(fleet.integrity() == Integrity.INTACT);
  }

  private Verification verify(Path journal, @Nullable Path keyFile, AuditSettings settings)
      throws IOException {
    try (Progress progress = new Progress(err(), "records verified")) {
      return new Verifier(journal, keyFile != null ? database.secret(keyFile) : settings.key())
          .allowing(termsOr(settings.retention()))
          .reporting(progress::add)
          .verify();
    }
  }

  private @Nullable Comparison compare(Path journal, Verification local)
      throws CannotRun, InvalidFile {
    FileHeader first = local.firstHeader();
    try (Progress progress = new Progress(err(), "records compared")) {
      return first == null
          ? null
          : Comparison.of(
              database.settings(policy), journal, first, verification.knownJournals, progress::add);
    } catch (IOException e) {
      String problem = "cannot compare with the database: " + Causes.describe(e);
      if (local.intact()) {
        throw new CannotRun(
            problem + " (the journal itself is intact; --no-database checks only that)", e);
      }
      err().remark(problem);
      return null;
    }
  }
}
