package dev.sluice.status;

import dev.sluice.text.Json;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Locale;

/**
 * A status as one line of ASCII JSON, as the file and the database hold it. A later release may add
 * members, which are skipped; one that changes a meaning raises the version.
 */
public final class StatusJson {
  static final int VERSION = 1;

  private StatusJson() {}

  public static Json of(NodeStatus status) {
    return new Json()
        .put("version", VERSION)
        .put("time", status.time)
        .put("stopped", status.stopped)
        .put("node", status.node)
        .put("pid", status.pid)
        .put("started", status.started)
        .put("server", status.server)
        .put("enforcers", status.enforcers, NodeStatus.Enforcer::label)
        .put(
            "policy",
            new Json()
                .put("file", status.policyFile)
                .put("source", status.policySource)
                .put("hash", status.policyHash)
                .put("fromDatabase", status.rulesFromDatabase)
                .put("apps", status.apps))
        .put("seesAllDeployments", status.seesAllDeployments)
        .put("deployments", status.deployments, StatusJson::of)
        .put("neverMatched", status.neverMatched)
        .put(
            "sinks",
            status.sinkLag.entrySet(),
            sink -> new Json().put("name", sink.getKey()).put("lag", sink.getValue()))
        .put("checks", status.checks, StatusJson::of);
  }

  public static NodeStatus parse(String text) throws IOException {
    try {
      JsonObject root = JsonObject.parse(text, "the status");
      long version = root.number("version");
      if (version != VERSION) {
        throw new IOException("the status has version " + version + ", which needs a newer Sluice");
      }
      return read(root);
    } catch (DateTimeException | IllegalArgumentException e) {
      throw new IOException("the status has a value that is not known: " + e.getMessage(), e);
    }
  }

  private static Json of(Deployment app) {
    return new Json()
        .put("host", app.host)
        .put("path", app.path)
        .put("version", app.version)
        .put("content", app.content)
        .put("state", app.state.label())
        .put("by", app.by);
  }

  private static Json of(Health check) {
    return new Json()
        .put("name", check.name)
        .put("ok", check.ok)
        .put("message", check.message)
        .put("remedy", check.remedy)
        .put("lastSuccess", check.lastSuccess);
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
