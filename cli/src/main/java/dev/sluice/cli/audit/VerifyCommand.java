package dev.sluice.cli.audit;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.RetentionTerms;
import dev.sluice.audit.verify.Verification;
import dev.sluice.audit.verify.Verifier;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.trail.FleetCheck;
import dev.sluice.cli.trail.Integrity;
import dev.sluice.cli.trail.RootKeys;
import dev.sluice.cli.trail.SignatureOptions;
import dev.sluice.config.NodeSettings;
import dev.sluice.postgres.Comparison;
import dev.sluice.postgres.StoredTrail;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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
final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private PolicyOption policy;
  @Mixin private DatabaseOptions database;
  @Mixin private JsonOption json;
  @Mixin private SignatureOptions signatures;

  @Option(
      names = "--directory",
      paramLabel = "DIR",
      description = "The journal (default: the policy's).")
  private @Nullable Path directory;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description =
          "Its key (default: the policy's). With --database, repeat it or name a folder of *.key.")
  private List<Path> keyFiles = new ArrayList<>();

  @Option(
      names = "--database",
      description = "Check every node's records in PostgreSQL, with no directory.")
  private boolean wholeFleet;

  @Option(
      names = "--retain-days",
      paramLabel = "DAYS",
      description =
          "Accept that older files were removed, whatever terms they were written under (default: the policy's terms).")
  private @Nullable Integer retainDays;

  @Option(
      names = "--size-limited",
      description = "Accept any removal that retention reports, as after retain-size was added.")
  private boolean sizeLimited;

  @Option(
      names = "--known-journal",
      paramLabel = "ID",
      description = "An earlier journal of this node that was set aside on purpose.")
  private Set<String> knownJournals = new HashSet<>();

  @Option(names = "--no-database", description = "Check the journal alone.")
  private boolean journalAlone;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    if (wholeFleet) {
      return verifyFleet();
    }
    if (signatures.isGiven()) {
      return verifySignatures();
    }
    Path keyFile = RootKeys.single(keyFiles);
    NodeSettings node = null;
    AuditSettings settings;
    if (directory != null && keyFile != null && !policy.isGiven()) {
      settings = AuditSettings.builder(directory, keyFile).build();
    } else {
      node = policy.read().node();
      settings = node.audit();
    }
    Path journal = directory != null ? directory : settings.directory();
    Verification local = verify(journal, keyFile, settings);
    boolean hasCopy = database.isGiven() || (node != null && node.sinksToPostgres());
    VerifyReport report =
        new VerifyReport(local, hasCopy && !journalAlone ? compare(journal, local) : null);
    PrintWriter out = spec.commandLine().getOut();
    if (json.isWanted()) {
      JsonOption.print(out, report::writeJson);
    } else {
      report.print(out);
    }
    return Exit.of(report.intact());
  }

  private int verifySignatures() throws CannotRun, InvalidFile, IOException {
    if (!keyFiles.isEmpty() || database.isGiven()) {
      throw new CannotRun(
          "--public-key checks a directory's signatures alone; check its seals, or its copy in the database, in a run of their own");
    }
    Path journal = directory;
    RetentionTerms agreed = RetentionTerms.FOR_EVER;
    if (journal == null || policy.isGiven()) {
      AuditSettings settings = policy.read().node().audit();
      journal = journal != null ? journal : settings.directory();
      agreed = settings.retention();
    }
    return signatures.verify(
        journal, termsOr(agreed), spec.commandLine().getOut(), json.isWanted());
  }

  private RetentionTerms termsOr(RetentionTerms ofPolicy) {
    if (sizeLimited) {
      return new RetentionTerms(0, Long.MAX_VALUE);
    }
    return retainDays == null ? ofPolicy : new RetentionTerms(retainDays, 0);
  }

  private int verifyFleet() throws CannotRun, InvalidFile, IOException {
    if (directory != null || journalAlone || retainDays != null || sizeLimited) {
      throw new CannotRun(
          "--database checks no directory, so it takes no --directory, --no-database, --retain-days or --size-limited");
    }
    FleetCheck fleet;
    try (RootKeys keys = RootKeys.read(keyFiles, database, database.policyUnlessUrl(policy));
        StoredTrail trail = StoredTrail.open(database.settings(policy))) {
      fleet =
          FleetCheck.of(
              trail,
              keys,
              signatures,
              knownJournals,
              journal -> record -> {},
              spec.commandLine().getErr());
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json.isWanted()) {
      JsonOption.print(out, fleet::writeJson);
    } else {
      fleet.print(out);
    }
    if (fleet.integrity() == Integrity.UNVERIFIED) {
      out.flush();
      throw new CannotRun(
          "not every node was verified; each needs its records in the database, and its --key-file or --public-key");
    }
    return Exit.of(fleet.integrity() == Integrity.INTACT);
  }

  private Verification verify(Path journal, @Nullable Path keyFile, AuditSettings settings)
      throws IOException {
    try (Progress progress = new Progress(spec.commandLine().getErr(), "records verified")) {
      return new Verifier(journal, keyFile != null ? database.secret(keyFile) : settings.key())
          .allowing(termsOr(settings.retention()))
          .reporting(progress::add)
          .verify();
    }
  }

  private @Nullable Comparison compare(Path journal, Verification local)
      throws CannotRun, InvalidFile {
    FileHeader first = local.firstHeader();
    try (Progress progress = new Progress(spec.commandLine().getErr(), "records compared")) {
      return first == null
          ? null
          : Comparison.of(database.settings(policy), journal, first, knownJournals, progress::add);
    } catch (IOException e) {
      String problem = "cannot compare with the database: " + Causes.describe(e);
      if (local.intact()) {
        throw new CannotRun(
            problem + " (the journal itself is intact; --no-database checks only that)", e);
      }
      spec.commandLine().getErr().println("sluice: " + Escapes.terminal(problem));
      return null;
    }
  }
}
