package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.tools.attach.VirtualMachine;
import dev.sluice.it.audit.app.DriversServlet;
import dev.sluice.it.harness.Probe;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.util.List;
import java.util.stream.Collectors;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/** A guarded server, and what an operator does with it. */
final class Node implements AutoCloseable {
  static final String RULES =
      """
      version: 1
      apps: {/reports: {parameters: [report], roots: [/Finance]}}
      default: {read: {grant: [user:ann]}}
      """;

  final Server server;

  Node(Flavor flavor, String name, String policy) {
    this(new Tomcat(flavor, name).withValve(), policy);
  }

  Node(Server guarded, String policy) {
    String xml = Probe.BASIC_LOGIN + Probe.servlet(DriversServlet.class, "/drivers");
    server =
        guarded.policy(policy).deploy("/reports", Probe.app(xml).packageOf(DriversServlet.class));
  }

  static Call call(String program) {
    return Call.get("/reports/secure?report=" + program).as("ann");
  }

  Reply run(String program) {
    return server.send(call(program));
  }

  /** Returns the incident id. */
  String refuse() {
    Reply reply = run("/Home/ann/x");
    assertThat(reply.status()).isEqualTo(403);
    return reply.incident();
  }

  Command sluice(Object... args) {
    return Command.sluice(server.policyFile().getParent(), args);
  }

  void assertVerifies() {
    Command verify = sluice("audit", "verify");
    assertThat(verify.status()).as("%s", verify).isZero();
  }

  List<JsonNode> records(String event) {
    return server.journal().records().stream()
        .filter(record -> record.path("event").asText().equals(event))
        .toList();
  }

  List<String> incidents() {
    return server.journal().incidents().toList();
  }

  /** An attribute of the guard's MBean, read from outside the process. A table becomes a map. */
  Object jmx(String attribute) throws Exception {
    VirtualMachine jvm = VirtualMachine.attach(String.valueOf(server.pid()));
    try (JMXConnector connector =
        JMXConnectorFactory.connect(new JMXServiceURL(jvm.startLocalManagementAgent()))) {
      ObjectName name =
          new ObjectName(
              "dev.sluice:type=Guard,policy=" + ObjectName.quote(server.policyFile().toString()));
      Object value = connector.getMBeanServerConnection().getAttribute(name, attribute);
      return value instanceof TabularData table
          ? table.values().stream()
              .map(CompositeData.class::cast)
              .collect(Collectors.toMap(row -> row.get("key"), row -> row.get("value")))
          : value;
    } finally {
      jvm.detach();
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
