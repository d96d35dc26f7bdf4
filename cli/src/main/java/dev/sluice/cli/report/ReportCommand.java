package dev.sluice.cli.report;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.verify.Verifier;
import dev.sluice.cli.access.JournalOptions;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.FleetRules;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.OutputFile;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Words;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.Policy;
import dev.sluice.decision.Rulebook;
import dev.sluice.host.SecretFile;
import dev.sluice.postgres.Comparison;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.text.Escapes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sluice report}. */
@Command(
    name = "report",
    description = {
      "Write one self-contained HTML page for an auditor.",
      "The page is written even if the chain does not verify; the exit status is then 1."
    },
    footer = {
      "",
      "Example:",
      "  sluice report --policy conf/sluice.yaml --since 90d --out report.html"
    })
public final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private PolicyOption policy;
  @Mixin private JournalOptions journal;
  @Mixin private JsonOption json;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The page to write.")
  private Path page;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description = "The journal's key (default: the policy's).")
  private @Nullable Path keyFile;

  @Option(
      names = "--incidents",
      paramLabel = "N",
      description = "List the latest N incidents (default: ${DEFAULT-VALUE}). All are counted.")
  private int mostListed = 50_000;

  @Option(names = "--no-database", description = "Use the journal and the policy's file alone.")
  private boolean journalAlone;

  @Option(
      names = "--known-journal",
      paramLabel = "ID",
      description = "An earlier journal of this node that was set aside on purpose.")
  private Set<String> knownJournals = new HashSet<>();

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    if (mostListed < 0) {
      throw new CannotRun("--incidents takes a number from 0 up");
    }
    PrintWriter err = spec.commandLine().getErr();
    DirectoryView view =
        DirectoryView.asOnNode(journalAlone ? policy.read() : FleetRules.inForce(policy.read()));
    Policy inForce = view.policy;
    Rulebook rulebook = new Rulebook(inForce.rules());
    Digest digest = new Digest(rulebook, mostListed);
    journal.read(inForce, err, digest);

    AuditSettings audit = inForce.node().audit();
    Path directory = journal.directory(inForce);
    Path key = keyFile == null ? audit.keyFile() : keyFile;
    ChainStatus chain =
        ChainStatus.of(
            new Verifier(directory, keyFile == null ? audit.key() : new SecretFile(keyFile, false))
                .allowing(audit.retention()),
            copyOf(directory, inForce.node()),
            err);

    OutputFile.write(
        page,
        new Page(view, rulebook, digest).render(chain, directory, journal.stretch()),
        policy.file(),
        key);
    tell(digest, chain);
    return Exit.of(chain.isIntact());
  }

  private ChainStatus.@Nullable Copy copyOf(Path directory, NodeSettings node) {
    PostgresSettings database = node.postgres();
    if (journalAlone || !node.sinksToPostgres() || database == null) {
      return null;
    }
    return (first, progress) -> Comparison.of(database, directory, first, knownJournals, progress);
  }

  private void tell(Digest digest, ChainStatus chain) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json.isWanted()) {
      JsonOption.print(
          out,
          fields -> {
            fields.writeStringField("file", page.toString());
            fields.writeStringField("chain", chain.state);
            fields.writeNumberField("records", digest.records);
            for (Kind kind : Kind.values()) {
              fields.writeNumberField(kind.label(), digest.timeline.total(kind));
            }
          });
    } else {
      String incidents = Words.count(digest.incidents, "incident");
      out.println(
          Escapes.terminal("Wrote " + page + ", with " + incidents + ". " + chain.headline + "."));
    }
  }
}
