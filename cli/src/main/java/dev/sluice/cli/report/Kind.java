package dev.sluice.cli.report;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.text.Labelled;

/** What became of an attempt that was, or should have been, stopped. */
enum Kind implements Labelled {
  REFUSED("Refused"),
  WOULD_REFUSE("Observed, let through"),
  UNCHECKED("Unchecked");

  final String caption;

  Kind(String caption) {
    this.caption = caption;
  }

  static Kind of(AuditRecord incident) {
    if (incident.event().name().equals(Event.UNCHECKED)) {
      return UNCHECKED;
    }
    return WOULD_REFUSE.label().equals(incident.get(Field.OUTCOME)) ? WOULD_REFUSE : REFUSED;
  }
}
