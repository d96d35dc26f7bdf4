package dev.sluice.cli.report;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.JournalOptions;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.FleetOption;
import dev.sluice.cli.console.FleetRules;
import dev.sluice.cli.console.OutputFile;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.database.Comparison;
import dev.sluice.cli.database.FleetInventory;
import dev.sluice.cli.database.StoredTrail;
import dev.sluice.cli.trail.RootKeys;
import dev.sluice.cli.trail.SignatureOptions;
import dev.sluice.cli.trail.VerificationOptions;
import dev.sluice.cli.verify.Verifier;
import dev.sluice.config.NodeSettings;
import dev.sluice.decision.Rulebook;
import dev.sluice.host.SecretFile;
import dev.sluice.inventory.InventoryFile;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.text.Causes;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "report",
    description = {
      "Write one self-contained HTML page for an auditor.",
      "The page is written even if the chain does not verify; the exit status is then 1."
    },
    footer = {
      "",
      "Examples:",
      "  sluice report --policy conf/sluice.yaml --since 90d --out report.html",
      "  sluice report --database --key-file /safe/keys --out fleet.html"
    })
public final class ReportCommand extends PolicySubcommand {
  @Mixin private JournalOptions journal;
  @Mixin private FleetOption fleet;
  @Mixin private SignatureOptions signatures;
  @Mixin private VerificationOptions verification;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The page to write.")
  private Path page;

  @Option(
      names = "--incidents",
      paramLabel = "N",
      description = "List the latest N incidents (default: ${DEFAULT-VALUE}). All are counted.")
  private int mostListed = 50_000;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    if (mostListed < 0) {
      throw new CannotRun("--incidents takes a number from 0 up");
    }
    try {
      return fleet.replaces(journal.directory) ? reportOnFleet() : reportOnNode();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private int reportOnNode() throws CannotRun, InvalidFile, IOException {
    if (signatures.isGiven()) {
      throw new CannotRun(
          "--public-key needs --database here; for a directory, run: sluice audit verify --public-key");
    }
    Path keyFile = verification.onlyKeyFile();
    Policy local = policy.read();
    DirectoryView view =
        DirectoryView.asOnNode(verification.noDatabase ? local : FleetRules.inForce(local));
    NodeSettings settings = NodeSettings.of(local);
    KnownPolicies policies =
        new KnownPolicies(
            local,
            settings.rulesFromPostgres() && !verification.noDatabase ? settings.postgres() : null);
    Evidence evidence = evidenceFor(view);
    NodeHistory node = evidence.readDirectory(journal, local, err());

    Path directory = journal.directory.orThatOf(local);
    SecretFile key = keyFile == null ? settings.audit().key() : fleet.connection.secret(keyFile);
    ChainStatus chain =
        ChainStatus.of(
            new Verifier(directory, key).allowing(settings.audit().retention()),
            copyOf(directory, settings),
            err());
    node.integrity = chain.state;
    return write(
        new Page(view, evidence, policies, programsIn(directory)),
        evidence,
        chain,
        directory.toString(),
        Collections.singletonList(key.path()));
  }

  private int reportOnFleet() throws CannotRun, InvalidFile, IOException {
    if (verification.noDatabase) {
      throw new CannotRun("give either a database or --no-database, not both");
    }
    Policy local = fleet.connection.policyUnlessUrl(policy);
    PostgresSettings database = fleet.connection.settings(policy);
    try (RootKeys keys = RootKeys.read(verification.keyFiles, fleet.connection, local);
        StoredTrail trail = StoredTrail.open(database)) {
      KnownPolicies policies = new KnownPolicies(local, database);
      Policy current = policies.current();
      DirectoryView view = current == null ? null : DirectoryView.asOnNode(current);
      Evidence evidence = evidenceFor(view);
      ChainStatus chain =
          ChainStatus.of(
              evidence.readDatabase(trail, keys, signatures, verification.knownJournals, err()));
      return write(
          new Page(view, evidence, policies, programsIn(database, current)),
          evidence,
          chain,
          "each node's, in PostgreSQL",
          keys.files());
    }
  }

  private static ProgramList programsIn(Path directory) {
    try {
      return new ProgramList(new InventoryFile(directory).read(), Collections.emptyList());
    } catch (IOException e) {
      return new ProgramList(ProgramCatalog.EMPTY, Collections.singletonList(Causes.describe(e)));
    }
  }

  private static ProgramList programsIn(PostgresSettings database, @Nullable Policy current)
      throws IOException {
    if (current == null || !HandlerApps.areIn(current)) {
      return new ProgramList(ProgramCatalog.EMPTY, Collections.emptyList());
    }
    FleetInventory all = FleetInventory.read(database);
    return new ProgramList(all.catalog, all.gaps);
  }

  private Evidence evidenceFor(@Nullable DirectoryView view) {
    Rulebook rulebook = view == null ? null : new Rulebook(view.policy.rules());
    return new Evidence(new Digest(rulebook, mostListed), journal.period.query());
  }

  private int write(
      Page report, Evidence evidence, ChainStatus chain, String source, List<Path> keys)
      throws CannotRun, IOException {
    OutputFile.write(
        page,
        report.render(chain, source, journal.period.describe(), err()),
        Stream.concat(Stream.of(policy.file()), keys.stream()).toArray(Path[]::new));
    tell(report, evidence, chain);
    return Exit.of(chain.isIntact());
  }

  private ChainStatus.@Nullable Copy copyOf(Path directory, NodeSettings node) {
    PostgresSettings database = node.postgres();
    if (verification.noDatabase || !node.sinksToPostgres() || database == null) {
      return null;
    }
    return (first, progress) ->
        Comparison.of(database, directory, first, verification.knownJournals, progress);
  }

  private void tell(Page report, Evidence evidence, ChainStatus chain) {
    Digest digest = evidence.digest;
    if (json.isWanted()) {
      Json summary =
          new Json()
              .put("file", page)
              .put("chain", chain.state.label())
              .put("coverage", report.conclusion.state)
              .put("nodes", evidence.nodeNames())
              .put("changes", report.changes.size())
              .put("records", digest.records);
      for (Kind kind : Kind.values()) {
        summary.put(kind.label(), digest.timeline.total(kind));
      }
      out().println(summary);
    } else {
      String incidents = Words.count(digest.incidents, "incident");
      out().println("Wrote " + page + ", with " + incidents + ". " + chain.headline + ".");
      if (report.conclusion.isUnguarded()) {
        out().println(report.conclusion.headline() + ": the page says where and when.");
      }
    }
  }
}
