package dev.sluice.cli.verify;

import dev.sluice.audit.TestJournal;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.records.JournalReader;
import dev.sluice.cli.records.RecordSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A journal that the node writes, and that the command's own code reads and verifies. */
public final class VerifiedJournal extends TestJournal {
  public VerifiedJournal(Path root) {
    super(root);
  }

  public Verification verify() throws IOException {
    return verifier().verify();
  }

  public Verifier verifier() {
    return new Verifier(directory, keyFile).at(clock);
  }

  @Override
  public List<AuditRecord> records() throws IOException {
    try (JournalReader reader = JournalReader.open(directory)) {
      return drain(reader);
    }
  }

  public static List<AuditRecord> drain(RecordSource source) throws IOException {
    List<AuditRecord> records = new ArrayList<>();
    for (AuditRecord record = source.next(); record != null; record = source.next()) {
      records.add(record);
    }
    return records;
  }
}
