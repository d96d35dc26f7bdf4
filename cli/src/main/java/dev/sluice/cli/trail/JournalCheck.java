package dev.sluice.cli.trail;

import dev.sluice.audit.journal.JournalPart;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.RetentionTerms;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.database.StoredJournal;
import dev.sluice.cli.verify.CopyVerifier;
import dev.sluice.cli.verify.Finding;
import dev.sluice.cli.verify.Verification;
import dev.sluice.text.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What came of checking one node's journal in the database. */
public final class JournalCheck {
  public final StoredJournal journal;

  final List<Finding> findings = new ArrayList<>();
  private boolean sealsChecked;
  private boolean signaturesWanted;
  private @Nullable SignatureReport signatures;
  private long removedByNode;
  private long records;
  private long firstSeq;
  private @Nullable AuditRecord last;

  JournalCheck(StoredJournal journal) {
    this.journal = journal;
  }

  void run(
      RootKeys keys, SignatureOptions publicKeys, Consumer<AuditRecord> reader, Progress progress)
      throws IOException {
    List<JournalPart> files = journal.files();
    Verification seals = CopyVerifier.verify(files, keys.keys, progress::add);
    if (seals != null) {
      sealsChecked = true;
      findings.addAll(seals.findings());
    }
    signaturesWanted = publicKeys.isGiven();
    signatures = signaturesWanted ? publicKeys.check(files, RetentionTerms.FOR_EVER, true) : null;
    if (signatures != null) {
      findings.addAll(signatures.findings());
    }
    Set<Long> blamed = findings.stream().map(finding -> finding.seq).collect(Collectors.toSet());
    for (Finding finding : journal.read(reader.andThen(record -> count(record, progress)))) {
      if (finding.seq == 0 || !blamed.contains(finding.seq)) {
        findings.add(finding);
      }
    }
    // The node may have removed files before it began to copy them.
    long accounted = Math.max(journal.retiredFiles(), removedByNode);
    if (!files.isEmpty() && accounted < files.get(0).number() - 1) {
      String message =
          "the oldest records were removed: file "
              + (accounted + 1)
              + " is missing, and was not retired";
      findings.add(new Finding(files.get(0).name(), 0, 0, message));
    }
  }

  public Integrity integrity() {
    if (!findings.isEmpty()) {
      return Integrity.BROKEN;
    }
    boolean checked =
        signaturesWanted
            ? signatures != null && (sealsChecked || !signatures.isUndecided())
            : sealsChecked;
    return checked ? Integrity.INTACT : Integrity.UNVERIFIED;
  }

  /** False if only signatures were checked, which leave some records out. */
  public boolean isWhollyChecked() {
    return sealsChecked;
  }

  /** The findings, or else which records the signatures cover. */
  List<String> details() {
    return findings.isEmpty() && signatures != null
        ? signatures.describe()
        : findings.stream().map(Finding::toString).collect(Collectors.toList());
  }

  public long records() {
    return records;
  }

  /** One line, which names the node. */
  String summary() {
    String of = journal.node + ", journal " + journal.id + ": ";
    AuditRecord end = last;
    if (integrity() == Integrity.BROKEN) {
      return of + "TAMPERED";
    }
    if (end == null) {
      return of + "not verified: none of its records is in the database";
    }
    if (integrity() == Integrity.UNVERIFIED && signatures != null) {
      return of + "not verified: its newest files have no signatures";
    }
    if (integrity() == Integrity.UNVERIFIED) {
      return of
          + (signaturesWanted
              ? "not verified: no public key that was given has signed it"
              : "not verified: no key that was given is this journal's");
    }
    return of
        + (sealsChecked ? "intact: " : "intact as far as signed: ")
        + Finding.records(firstSeq, end.seq())
        + ", up to "
        + end.timeText()
        + (firstSeq > 1
            ? "; the earlier ones " + (sealsChecked ? "were retired" : "are gone")
            : "");
  }

  Json toJson() {
    Json json =
        new Json()
            .put("node", journal.node)
            .put("journal", journal.id)
            .put("directory", journal.directory)
            .put("chain", integrity().label())
            .put("records", records)
            .put("first", firstSeq)
            .put("last", last == null ? 0 : last.seq());
    if (signatures != null) {
      json.put("signatures", signatures.toJson());
    }
    return json.put("findings", findings, Finding::toJson);
  }

  private void count(AuditRecord record, Progress progress) {
    if (records++ == 0) {
      firstSeq = record.seq();
    }
    last = record;
    if (record.event().name().equals("retention")) {
      removedByNode = Math.max(removedByNode, record.event().number("file", 0));
    }
    progress.step();
  }
}
