package dev.sluice.audit.export;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Event;
import dev.sluice.event.Field;

/** A record with the journal's own fields, in the journal's order. */
final class Native {
  private Native() {}

  static Document of(AuditRecord record) {
    Event event = record.event();
    Document document = identity(record);
    Field.ALL.forEach(field -> document.put(field.key(), event.get(field)));
    document
        .put("also", event.also())
        .put("roles", event.roles())
        .put("guest", event.guest() ? true : null);
    event.extras().forEach(document::put);
    return document.put("cut", record.cut()).put("node", record.node()).put("mac", record.mac());
  }

  static Document identity(AuditRecord record) {
    return new Document()
        .put("v", 1)
        .put("seq", record.seq())
        .put("time", record.timeText())
        .put("event", record.event().name())
        .put("id", record.id());
  }
}
