package dev.sluice.audit.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.event.Event;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A record that signs the records before it, and names the key that will sign next. Its signature
 * covers its own line up to {@code ,"signature"}, and only {@code mac} may follow. Immutable.
 */
public final class SignedRecord {
  public static final String EVENT = "signature";
  public static final int SCHEME = 1;

  private static final byte[] MARK = RecordLine.eventMark(EVENT);
  private static final Pattern ENDING =
      Pattern.compile(",\"signature\":\"([A-Za-z0-9+/=]+)\",\"mac\":\"[0-9a-f]{64}\"}\\z");

  private final AuditRecord record;
  private final Event event;
  private final byte[] signed;
  private final String signature;

  private SignedRecord(AuditRecord record, Matcher ending) {
    this.record = record;
    this.event = record.event();
    this.signed = record.line().substring(0, ending.start()).getBytes(UTF_8);
    this.signature = ending.group(1);
  }

  /** Null if the line is some other record. */
  public static @Nullable SignedRecord of(@Nullable RecordLine line) {
    AuditRecord record = line != null && line.isEvent(MARK) ? line.toRecord() : null;
    if (record == null) {
      return null;
    }
    Matcher ending = ENDING.matcher(record.line());
    return ending.find() ? new SignedRecord(record, ending) : null;
  }

  public AuditRecord record() {
    return record;
  }

  public long scheme() {
    return event.number("scheme", 0);
  }

  public String journal() {
    return event.text("journal");
  }

  public long file() {
    return event.number("file", 0);
  }

  public VerifyingKey key() {
    return new VerifyingKey(event.text("key"));
  }

  public VerifyingKey nextKey() {
    return new VerifyingKey(event.text("next_key"));
  }

  public String signature() {
    return signature;
  }

  /** Whether {@link #key} signed it. That key has yet to be traced to one that is trusted. */
  public boolean isSignedByItsKey() {
    return key().verifies(signed, signature);
  }

  public boolean covers(Span span) {
    return event.number("first", 0) == span.first() && event.text("digest").equals(span.digest());
  }

  /** The first of the records that earlier files left unsigned; 0 if there are none. */
  public long lateFirst() {
    return event.number("late_first", 0);
  }

  public boolean coversLate(Span span) {
    return lateFirst() == span.first()
        && (span.isEmpty() || event.text("late_digest").equals(span.digest()));
  }

  /** The auditor's key, as a file's first signed record states it. Null in the others. */
  public @Nullable VerifyingKey rootKey() {
    return event.text("root_key").isEmpty() ? null : new VerifyingKey(event.text("root_key"));
  }

  /** The certificates that lead from the root to this record's key; null if none do. */
  public @Nullable List<KeyCertificate> pathFrom(VerifyingKey root) {
    return KeyCertificate.follow(event.text("certificates"), root, journal(), file(), key());
  }
}
