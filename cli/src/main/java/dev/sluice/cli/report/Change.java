package dev.sluice.cli.report;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One change of policy or of membership, however many nodes recorded it. */
final class Change {
  /** How one node came to it. */
  static final class Arrival {
    final NodeHistory node;
    final AuditRecord record;

    /** For a policy, the hash of the one before; null if the records do not reach back to it. */
    final @Nullable String before;

    /** Who released a reading of the directory that was held back; otherwise empty. */
    final String acceptedBy;

    Arrival(NodeHistory node, AuditRecord record, @Nullable String before, String acceptedBy) {
      this.node = node;
      this.record = record;
      this.before = before;
      this.acceptedBy = acceptedBy;
    }
  }

  /** Earliest first, and never empty. */
  final List<Arrival> arrivals = new ArrayList<>();

  Change(Arrival first) {
    arrivals.add(first);
  }

  AuditRecord record() {
    return arrivals.get(0).record;
  }

  boolean isOfPolicy() {
    return record().event().name().equals("policy_change");
  }

  boolean isOfTime() {
    return record().event().name().equals("access_ended");
  }

  boolean reached(NodeHistory node) {
    return arrivals.stream().anyMatch(arrival -> arrival.node == node);
  }

  /** The record's words, without the hash of the node's own copy of the directory. */
  static String detailOf(AuditRecord record) {
    return Objects.toString(record.get(Field.DETAIL), "").replaceFirst(" \\[\\p{XDigit}{12}]$", "");
  }
}
