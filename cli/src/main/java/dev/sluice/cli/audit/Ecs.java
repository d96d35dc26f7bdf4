package dev.sluice.cli.audit;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.Field;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collections;

/** The Elastic Common Schema. What it has no field for is under {@code sluice}. */
final class Ecs implements Format {
  @Override
  public void print(AuditRecord record, PrintWriter out) throws IOException {
    if (!record.event().isAttempt()) {
      return;
    }
    Attempt attempt = new Attempt(record);
    new Document()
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
        .put("sluice", attempt.rest())
        .print(out);
  }
}
