package dev.sluice.cli.trail;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.database.NodeReport;
import dev.sluice.cli.database.StoredJournal;
import dev.sluice.cli.database.StoredTrail;
import dev.sluice.cli.verify.Finding;
import dev.sluice.text.Escapes;
import dev.sluice.text.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Checks every journal in the database, with no node's directory. */
public final class FleetCheck {
  /** What no key can show. */
  public static final String LIMIT =
      "Records removed from the very end of a journal, or old ones falsely marked as retired, do not"
          + " show in the database alone.";

  public final List<JournalCheck> journals = new ArrayList<>();

  /** The nodes that report their status, and of which the database has no record. */
  public final List<NodeReport> withoutRecords = new ArrayList<>();

  private final List<Finding> ofDatabase = new ArrayList<>();

  /** Public keys and signed records that fit no journal here, so that a node may be missing. */
  private final List<String> unmatched = new ArrayList<>();

  private FleetCheck() {}

  /**
   * @param knownJournals ids of journals that were set aside on purpose
   * @param readers gives a reader for each journal's records, which are those that are checked
   */
  public static FleetCheck of(
      StoredTrail trail,
      RootKeys keys,
      SignatureOptions publicKeys,
      Set<String> knownJournals,
      Function<StoredJournal, Consumer<AuditRecord>> readers,
      Terminal err)
      throws CannotRun, IOException {
    FleetCheck fleet = new FleetCheck();
    Map<List<String>, JournalCheck> latest = new HashMap<>();
    try (Progress progress = new Progress(err, "lines checked")) {
      for (StoredJournal journal : trail.journals()) {
        JournalCheck check = new JournalCheck(journal);
        check.run(keys, publicKeys, readers.apply(journal), progress);
        fleet.journals.add(check);
        JournalCheck earlier = latest.put(Arrays.asList(journal.node, journal.directory), check);
        if (earlier != null && !knownJournals.contains(earlier.journal.id)) {
          check.findings.add(
              new Finding("database", 0, 0, Finding.replacedJournal(earlier.journal.id)));
        }
      }
    }
    if (publicKeys.isGiven()) {
      fleet.unmatched.addAll(publicKeys.unmatched());
    }
    long strays = trail.strayRecords();
    if (strays > 0) {
      String message = "no file holds " + Words.count(strays, "row") + " of sluice.records";
      fleet.ofDatabase.add(new Finding("database", 0, 0, message));
    } else if (fleet.journals.isEmpty()) {
      throw new CannotRun(
          "the database holds no records; nodes send them with audit: {sinks: [postgres]}");
    }
    for (NodeReport report : trail.reports()) {
      if (!latest.containsKey(Arrays.asList(report.node, report.directory))) {
        fleet.withoutRecords.add(report);
      }
    }
    return fleet;
  }

  public Integrity integrity() {
    if (!ofDatabase.isEmpty()) {
      return Integrity.BROKEN;
    }
    Integrity worst =
        journals.stream()
            .map(JournalCheck::integrity)
            .max(Comparator.naturalOrder())
            .orElse(Integrity.UNVERIFIED);
    boolean complete = withoutRecords.isEmpty() && unmatched.isEmpty();
    return worst == Integrity.INTACT && !complete ? Integrity.UNVERIFIED : worst;
  }

  /** False if some journal was checked by its signatures alone. */
  public boolean isWhollyChecked() {
    return journals.stream().allMatch(JournalCheck::isWhollyChecked);
  }

  public long records() {
    return journals.stream().mapToLong(JournalCheck::records).sum();
  }

  /** Safe to print. */
  public List<String> lines(boolean withIntact) {
    List<String> lines = new ArrayList<>();
    for (JournalCheck check : journals) {
      if (withIntact || check.integrity() != Integrity.INTACT) {
        lines.add(check.summary());
        check.details().forEach(detail -> lines.add("  " + detail));
      }
    }
    for (NodeReport report : withoutRecords) {
      lines.add(report.node + ": not verified: it reports its status, but has sent no records");
    }
    unmatched.forEach(what -> lines.add("not verified: " + what));
    ofDatabase.forEach(finding -> lines.add(finding.toString()));
    lines.replaceAll(Escapes::terminal);
    return lines;
  }

  public void print(Terminal out) {
    lines(true).forEach(out::println);
    if (integrity() == Integrity.INTACT) {
      out.println(
          (isWhollyChecked() ? "intact: " : "intact as far as signed: ")
              + Words.count(records(), "record")
              + " in "
              + Words.count(journals.size(), "journal"));
      out.println(LIMIT);
    } else if (integrity() == Integrity.BROKEN) {
      int findings = journals.stream().mapToInt(check -> check.findings.size()).sum();
      out.println("TAMPERED: " + (findings + ofDatabase.size()) + " finding(s)");
    }
  }

  public Json toJson() {
    return new Json()
        .put("intact", integrity() == Integrity.INTACT)
        .put("chain", integrity().label())
        .put("records", records())
        .put("journals", journals, JournalCheck::toJson)
        .put("withoutRecords", withoutRecords, report -> report.node)
        .put("unmatched", unmatched)
        .put("findings", ofDatabase, Finding::toJson);
  }
}
