package dev.sluice.audit.export;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Field;
import java.util.Arrays;
import java.util.Collections;

/** The Elastic Common Schema. What it has no field for is under {@code sluice}. */
final class Ecs {
  private Ecs() {}

  static Document of(AuditRecord record) {
    return record.event().isAttempt() ? access(record) : other(record);
  }

  private static Document other(AuditRecord record) {
    return new Document()
        .put("@timestamp", record.timeText())
        .put("message", record.get(Field.DETAIL))
        .put("ecs.version", "8.11.0")
        .put("event.kind", "event")
        .put("event.action", record.event().name())
        .put("event.id", record.id())
        .put("event.sequence", record.seq())
        .put("event.dataset", "sluice.audit")
        .put("host.name", record.node())
        .put("sluice", Native.of(record));
  }

  private static Document access(AuditRecord record) {
    Attempt attempt = new Attempt(record);
    return new Document()
        .put("@timestamp", record.timeText())
        .put("message", attempt.message())
        .put("ecs.version", "8.11.0")
        .put("event.kind", "event")
        .put("event.category", Collections.singletonList("api"))
        .put("event.type", Arrays.asList("access", attempt.wasRefused() ? "denied" : "allowed"))
        .put("event.outcome", attempt.wasRefused() ? "failure" : "success")
        .put("event.action", attempt.outcome())
        .put("event.reason", record.get(Field.REASON))
        .put("event.id", record.id())
        .put("event.sequence", record.seq())
        .put("event.dataset", "sluice.audit")
        .put("host.name", record.node())
        .put("user.name", record.get(Field.USER))
        .put("user.roles", record.event().roles())
        .put("source.address", record.get(Field.CLIENT))
        .put("source.ip", attempt.clientIp())
        .put("http.request.method", record.get(Field.METHOD))
        .put("url.path", record.get(Field.PATH))
        .put("rule.id", record.get(Field.RULE))
        .put("rule.version", record.get(Field.POLICY))
        .put("sluice", attempt.rest());
  }
}
