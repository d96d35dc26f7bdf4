package dev.sluice.audit.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.audit.record.AuditRecord;

/** The ways to give a record to a SIEM. Each makes one line of JSON. */
public enum RecordFormat {
  /** As the journal has it. */
  JSON("shortened"),
  OCSF("unmapped.shortened"),
  ECS("sluice.shortened");

  private static final int LONGEST_TEXT = 4096;
  private static final int SHORTEST_TEXT = 16;

  /** How the journal begins one. A {@link Document} replaces those that are not in a pair. */
  private static final String ESCAPED_SURROGATE = "\\ud";

  private final String mark;

  RecordFormat(String mark) {
    this.mark = mark;
  }

  public String format(AuditRecord record) {
    boolean verbatim = this == JSON && !record.line().contains(ESCAPED_SURROGATE);
    return verbatim ? record.line() : document(record).toJson();
  }

  /**
   * As UTF-8 in no more than so many bytes, which must be 300 or more. The longest values give way
   * first, and the result is always JSON with the record's {@code seq}, {@code id} and {@code mac}.
   */
  public byte[] format(AuditRecord record, int mostBytes) {
    byte[] whole = format(record).getBytes(UTF_8);
    if (whole.length <= mostBytes) {
      return whole;
    }
    Document document = document(record).put(mark, true);
    for (int characters = LONGEST_TEXT; characters >= SHORTEST_TEXT; characters /= 2) {
      byte[] shorter = document.toJson(characters).getBytes(UTF_8);
      if (shorter.length <= mostBytes) {
        return shorter;
      }
    }
    return Native.identity(record)
        .put("shortened", true)
        .put("mac", record.mac())
        .toJson()
        .getBytes(UTF_8);
  }

  private Document document(AuditRecord record) {
    return this == OCSF ? Ocsf.of(record) : this == ECS ? Ecs.of(record) : Native.of(record);
  }
}
