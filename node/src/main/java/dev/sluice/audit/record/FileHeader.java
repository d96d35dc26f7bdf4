package dev.sluice.audit.record;

import dev.sluice.event.Event;
import org.jspecify.annotations.Nullable;

/**
 * A file's first record. It holds all that is needed to check its own seal, so it can outlive the
 * file as proof of when that was begun and how long it was to be kept.
 */
public final class FileHeader {
  private static final String EVENT = "file";

  private final AuditRecord record;
  private final byte[] journal;
  private final byte[] previous;

  private FileHeader(AuditRecord record, byte[] journal, byte[] previous) {
    this.record = record;
    this.journal = journal;
    this.previous = previous;
  }

  /** The header for the file that the chain has just begun. */
  public static Event event(Chain chain, RetentionTerms terms) {
    return Event.of(EVENT)
        .extra("journal", Hex.encode(chain.journal()))
        .extra("file", chain.file())
        .extra("previous", Hex.encode(chain.link()))
        .extra("retain_days", terms.days())
        .extra("retain_bytes", terms.bytes())
        .build();
  }

  public static @Nullable FileHeader of(@Nullable RecordLine line) {
    AuditRecord record = line == null ? null : line.toRecord();
    if (record == null || !record.event().name().equals(EVENT)) {
      return null;
    }
    byte[] journal = Hex.decode(record.event().text("journal"), Chain.JOURNAL_ID_BYTES);
    byte[] previous = Hex.decode(record.event().text("previous"), Chain.BYTES);
    return journal == null || previous == null ? null : new FileHeader(record, journal, previous);
  }

  /** Its id names this file for good, where a journal that was rolled back reuses the number. */
  public AuditRecord record() {
    return record;
  }

  /** The random id that the journal was given when it was begun. */
  public String journal() {
    return Hex.encode(journal);
  }

  public long number() {
    return record.event().number("file", 0);
  }

  public byte[] journalBytes() {
    return journal.clone();
  }

  public byte[] previous() {
    return previous.clone();
  }

  public RetentionTerms terms() {
    return new RetentionTerms(
        (int) record.event().number("retain_days", 0), record.event().number("retain_bytes", 0));
  }
}
