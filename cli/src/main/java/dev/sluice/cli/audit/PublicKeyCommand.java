package dev.sluice.cli.audit;

import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.record.SignedRecord;
import dev.sluice.audit.record.VerifyingKey;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryOption;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "public-key",
    description =
        "Print the public key with which an auditor verifies this node's journal. It is no secret, and changes only if the signing keys are lost.",
    footer = {"", "Example:", "  sluice audit public-key > web-01.pem"})
final class PublicKeyCommand extends Subcommand {
  @Mixin private PolicyOption policy;
  @Mixin private DirectoryOption directory;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    Path journal = directory.orThatOf(policy);
    List<JournalFile> files = JournalFile.list(journal);
    for (int i = files.size() - 1; i >= 0; i--) {
      SignedRecord opening = files.get(i).openingSignature();
      VerifyingKey key = opening == null ? null : opening.rootKey();
      if (opening != null && key != null && opening.pathFrom(key) != null) {
        out()
            .println("Sluice journal " + opening.journal() + " of node " + opening.record().node());
        out().println("Key " + key.fingerprint());
        out().print(key.toPem());
        out().flush();
        return Exit.YES;
      }
    }
    throw new CannotRun(
        "the journal in "
            + journal
            + " has no signed record; they begin at the server's next start, unless audit.sign is false");
  }
}
