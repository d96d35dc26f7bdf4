package dev.sluice.audit.export;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** OCSF's Web Resources Activity, with the profiles {@code host} and {@code security_control}. */
final class Ocsf {
  private static final int APPLICATION_ACTIVITY = 6;
  private static final int WEB_RESOURCES_ACTIVITY = 6001;
  private static final int OTHER_ACTIVITY = 99;
  private static final int SERVER = 1;
  private static final int INFORMATIONAL = 1;
  private static final int MEDIUM = 3;
  private static final int SUCCESS = 1;
  private static final int FAILURE = 2;
  private static final List<String> METHODS =
      Arrays.asList("OPTIONS", "GET", "HEAD", "POST", "PUT", "DELETE", "TRACE", "CONNECT", "PATCH");

  private enum Control {
    ALLOWED(1, "Allowed", 1, "Allowed"),
    OBSERVED(3, "Observed", 15, "Detected"),
    UNAUTHORIZED(2, "Denied", 26, "Unauthorized"),
    BLOCKED(2, "Denied", 2, "Blocked"),
    REJECTED(2, "Denied", 25, "Rejected"),
    ERROR(2, "Denied", 27, "Error");

    final int actionId;
    final String action;
    final int dispositionId;
    final String disposition;

    Control(int actionId, String action, int dispositionId, String disposition) {
      this.actionId = actionId;
      this.action = action;
      this.dispositionId = dispositionId;
      this.disposition = disposition;
    }
  }

  private Ocsf() {}

  static Document of(AuditRecord record) {
    return record.event().isAttempt() ? access(record) : baseEvent(record);
  }

  /** No class of OCSF's fits the records of Sluice's own running. */
  private static Document baseEvent(AuditRecord record) {
    return new Document()
        .put("category_uid", 0)
        .put("class_uid", 0)
        .put("activity_id", OTHER_ACTIVITY)
        .put("activity_name", record.event().name())
        .put("type_uid", OTHER_ACTIVITY)
        .put("time", record.time().toEpochMilli())
        .put("message", record.get(Field.DETAIL))
        .put("severity_id", INFORMATIONAL)
        .put("metadata", metadata(record))
        .put("device", new Document().put("type_id", SERVER).put("name", record.node()))
        .put("unmapped", Native.of(record));
  }

  private static Document access(AuditRecord record) {
    Attempt attempt = new Attempt(record);
    Control control = control(attempt, record.get(Field.REASON));
    String method = record.get(Field.METHOD);
    String ip = attempt.clientIp();
    return new Document()
        .put("category_uid", APPLICATION_ACTIVITY)
        .put("class_uid", WEB_RESOURCES_ACTIVITY)
        .put("activity_id", OTHER_ACTIVITY)
        .put("activity_name", "Access")
        .put("type_uid", WEB_RESOURCES_ACTIVITY * 100 + OTHER_ACTIVITY)
        .put("time", record.time().toEpochMilli())
        .put("message", attempt.message())
        .put("count", record.count())
        .put("severity_id", control == Control.ALLOWED ? INFORMATIONAL : MEDIUM)
        .put("status_id", attempt.wasRefused() ? FAILURE : SUCCESS)
        .put("status_detail", record.get(Field.REASON))
        .put("action_id", control.actionId)
        .put("action", control.action)
        .put("disposition_id", control.dispositionId)
        .put("disposition", control.disposition)
        .put("metadata", metadata(record))
        .put("device", new Document().put("type_id", SERVER).put("name", record.node()))
        .put("actor.user.name", record.get(Field.USER))
        .put(ip != null ? "src_endpoint.ip" : "src_endpoint.name", record.get(Field.CLIENT))
        .put("http_request.http_method", METHODS.contains(method) ? method : null)
        .put("http_request.url.path", record.get(Field.PATH))
        .put("web_resources", resources(record))
        .put("authorizations", Collections.singletonList(authorization(record, control)))
        .put("unmapped", attempt.rest().put("roles", record.event().roles()));
  }

  private static Control control(Attempt attempt, @Nullable String reason) {
    if (!attempt.wasRefused()) {
      return attempt.wasObserved() ? Control.OBSERVED : Control.ALLOWED;
    }
    switch (String.valueOf(reason)) {
      case "folder_denied":
      case "not_authenticated":
      case "account_disabled":
      case "network_denied":
        return Control.UNAUTHORIZED;
      case "malformed_name":
      case "forbidden_parameter":
      case "opaque_name":
      case "unknown_handler":
      case "unreadable_request":
      case "too_large":
        return Control.REJECTED;
      case "internal_error":
      case "directory_unavailable":
        return Control.ERROR;
      default:
        return Control.BLOCKED;
    }
  }

  private static Document metadata(AuditRecord record) {
    return new Document()
        .put("version", "1.8.0")
        .put("profiles", Arrays.asList("host", "security_control"))
        .put("product.name", "Sluice")
        .put("product.vendor_name", "Sluice")
        .put("uid", record.id())
        .put("event_code", record.event().name());
  }

  private static Document authorization(AuditRecord record, Control control) {
    return new Document()
        .put("decision", control.action)
        .put("policy.name", record.get(Field.RULE))
        .put("policy.uid", record.get(Field.POLICY));
  }

  /** The class requires one, so a request that named nothing is shown by its application. */
  private static List<Document> resources(AuditRecord record) {
    List<Document> resources = new ArrayList<>();
    add(resources, "program", record.get(Field.PROGRAM));
    record.event().also().forEach(program -> add(resources, "program", program));
    add(resources, "protected resource", record.get(Field.RESOURCE));
    if (resources.isEmpty()) {
      add(resources, "application", Objects.toString(record.get(Field.APP), "unknown"));
    }
    return resources;
  }

  private static void add(List<Document> resources, String type, @Nullable String name) {
    if (name != null) {
      resources.add(new Document().put("name", name).put("type", type));
    }
  }
}
