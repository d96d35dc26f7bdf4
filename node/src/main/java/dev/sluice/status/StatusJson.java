package dev.sluice.status;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.IOException;
import java.io.StringWriter;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A status as one line of ASCII JSON, as the file and the database hold it. A later release may add
 * members, which are skipped; one that changes a meaning raises the version.
 */
public final class StatusJson {
  static final int VERSION = 1;

  /** Jackson's default pool is a thread-local, which would pin Sluice to the caller's thread. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .recyclerPool(JsonRecyclerPools.newConcurrentDequePool())
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  private StatusJson() {}

  public static String format(NodeStatus status) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      write(status, json);
    }
    return text.toString();
  }

  public static NodeStatus parse(String text) throws IOException {
    try (JsonParser json = JSON.createParser(text)) {
      JsonObject root = JsonObject.read(json);
      long version = root.number("version");
      if (version != VERSION) {
        throw new IOException("the status has version " + version + ", which needs a newer Sluice");
      }
      return read(root);
    } catch (DateTimeException | IllegalArgumentException e) {
      throw new IOException("the status has a value that is not known: " + e.getMessage(), e);
    }
  }

  private static void write(NodeStatus status, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", VERSION);
    json.writeStringField("time", status.time.toString());
    json.writeBooleanField("stopped", status.stopped);
    json.writeStringField("node", status.node);
    json.writeNumberField("pid", status.pid);
    json.writeStringField("started", status.started.toString());
    json.writeStringField("server", status.server);
    writeTexts(json, "enforcers", status.enforcers.stream().map(NodeStatus.Enforcer::label));
    json.writeObjectFieldStart("policy");
    json.writeStringField("file", status.policyFile);
    json.writeStringField("source", status.policySource);
    json.writeStringField("hash", status.policyHash);
    json.writeBooleanField("fromDatabase", status.rulesFromDatabase);
    writeTexts(json, "apps", status.apps.stream());
    json.writeEndObject();
    json.writeBooleanField("seesAllDeployments", status.seesAllDeployments);
    json.writeArrayFieldStart("deployments");
    for (Deployment deployment : status.deployments) {
      json.writeStartObject();
      json.writeStringField("host", deployment.host);
      json.writeStringField("path", deployment.path);
      json.writeStringField("version", deployment.version);
      json.writeStringField("content", deployment.content);
      json.writeStringField("state", deployment.state.label());
      json.writeStringField("by", deployment.by);
      json.writeEndObject();
    }
    json.writeEndArray();
    writeTexts(json, "neverMatched", status.neverMatched.stream());
    json.writeArrayFieldStart("sinks");
    for (Map.Entry<String, Long> sink : status.sinkLag.entrySet()) {
      json.writeStartObject();
      json.writeStringField("name", sink.getKey());
      json.writeNumberField("lag", sink.getValue());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("checks");
    for (Health check : status.checks) {
      json.writeStartObject();
      json.writeStringField("name", check.name);
      json.writeBooleanField("ok", check.ok);
      json.writeStringField("message", check.message);
      json.writeStringField("remedy", check.remedy);
      json.writeStringField("lastSuccess", Objects.toString(check.lastSuccess, null));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeTexts(JsonGenerator json, String key, Stream<String> texts)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (String text : texts.toArray(String[]::new)) {
      json.writeString(text);
    }
    json.writeEndArray();
  }

  private static NodeStatus read(JsonObject root) throws IOException {
    JsonObject policy = root.object("policy");
    NodeStatus.Builder status =
        NodeStatus.at(Instant.parse(root.text("time")))
            .stopped(root.flag("stopped"))
            .process(root.text("node"), root.number("pid"), Instant.parse(root.text("started")))
            .server(root.text("server"))
            .policy(
                policy.text("file"),
                policy.text("source"),
                policy.text("hash"),
                policy.flag("fromDatabase"));
    policy.list("apps", String.class).forEach(status::app);
    root.list("neverMatched", String.class).forEach(status::neverMatched);
    for (String enforcer : root.list("enforcers", String.class)) {
      status.enforcer(NodeStatus.Enforcer.valueOf(enforcer.toUpperCase(Locale.ROOT)));
    }
    if (root.flag("seesAllDeployments")) {
      status.seesAllDeployments();
    }
    for (JsonObject app : root.list("deployments", JsonObject.class)) {
      status.deployment(
          new Deployment(
              app.text("host"),
              app.text("path"),
              app.text("version"),
              app.text("content"),
              Deployment.State.valueOf(app.text("state").toUpperCase(Locale.ROOT)),
              app.text("by")));
    }
    for (JsonObject sink : root.list("sinks", JsonObject.class)) {
      status.sinkLag(sink.text("name"), sink.number("lag"));
    }
    for (JsonObject check : root.list("checks", JsonObject.class)) {
      status.check(
          new Health(
              check.text("name"),
              check.flag("ok"),
              check.text("message"),
              check.text("remedy"),
              check.has("lastSuccess") ? Instant.parse(check.text("lastSuccess")) : null));
    }
    return status.build();
  }
}
