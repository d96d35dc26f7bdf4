package dev.sluice.it.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.probe.Runner;
import dev.sluice.it.probe.soap.ReportService;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The worked example of docs/profiles.md, with that page's own YAML, on Apache Axis 1.4. */
@Wide
class AxisIT {
  private static final String SERVICE =
      """
      <deployment xmlns='http://xml.apache.org/axis/wsdd/' xmlns:java='http://xml.apache.org/axis/wsdd/providers/java'>
        <transport name='http'>
          <requestFlow><handler type='java:org.apache.axis.handlers.http.URLMapper'/></requestFlow>
          <parameter name='qs:method' value='org.apache.axis.transport.http.QSMethodHandler'/>
        </transport>
        <service name='Reports' provider='java:RPC'>
          <parameter name='className' value='dev.sluice.it.probe.soap.ReportService'/>
          <parameter name='allowedMethods' value='run'/>
        </service>
      </deployment>
      """;
  private static final String SECRET = "/Finance/payroll/salaries";

  private static List<String> yaml;
  private static Server server;

  @BeforeAll
  static void start() {
    yaml =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(Disk.read(Built.CHECKOUT.resolve("docs/profiles.md")))
            .results()
            .map(
                block ->
                    block
                        .group(1)
                        .replace("com.example.ReportService", ReportService.class.getName()))
            .toList();
    WebApp app =
        new WebApp()
            .packageOf(Runner.class)
            .packageOf(ReportService.class)
            .libraries(
                Built.libraries("birt").stream()
                    .filter(
                        jar ->
                            jar.getFileName()
                                .toString()
                                .matches("(axis|commons-(discovery|logging)|javax.wsdl).*"))
                    .toList())
            .file("WEB-INF/server-config.wsdd", SERVICE)
            .webXml(
                "<servlet><servlet-name>axis</servlet-name><servlet-class>org.apache.axis.transport.http.AxisServlet</servlet-class></servlet>"
                    + "<servlet-mapping><servlet-name>axis</servlet-name><url-pattern>/services/*</url-pattern></servlet-mapping>"
                    + Probe.BASIC_LOGIN.replace("/secure/*", "/*"));
    server =
        new Tomcat(Flavor.TOMCAT_9, "axis")
            .withAgent()
            .policy(block("apps:"))
            .deploy("/soap", app)
            .deploy("/bare", app);
    Disk.write(server.base.resolve("conf/reports.yaml"), block("entrypoints:"));
    server.start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static Map<String, Function<String, Call>> doors() {
    return Map.of(
        "element", app -> soap(app, "<run><report>" + SECRET + "</report></run>"),
        "comment",
            app -> soap(app, "<run><report>/Finance/pay<!-- -->roll/salaries</report></run>"),
        "reference",
            app ->
                soap(
                    app,
                    "<run><report href='#r'/></run><multiRef id='r' e:root='0'>"
                        + SECRET
                        + "</multiRef>"),
        "query", app -> Call.get(app + "/services/Reports?method=run&anything=" + SECRET).as("bob"),
        "position",
            app ->
                soap(
                    app,
                    "<run><anything>"
                        + SECRET
                        + "</anything></run><report e:root='0'>/Finance/plans/a</report>"));
  }

  @Test
  void eachDoorIsOpenWithoutSluiceAndShutByTheEntryPoint() {
    doors()
        .forEach(
            (door, call) -> {
              assertThat(runs(call.apply("/bare"))).as(door).containsExactly(SECRET);
              refused(call.apply("/soap"));
            });
    assertThat(runs(soap("/soap", "<run><report>/Finance/plans/budget</report></run>")))
        .containsExactly("/Finance/plans/budget");
  }

  @Test
  void theFirstProfileShutsAllButOneAndItsFileAppliesAsItIsSaved() {
    changeProfile(block("xml: report"));
    try {
      doors()
          .forEach(
              (door, call) -> {
                if (door.equals("position")) {
                  assertThat(runs(call.apply("/soap"))).containsExactly(SECRET);
                } else {
                  refused(call.apply("/soap"));
                }
              });
    } finally {
      changeProfile(block("entrypoints:"));
    }
  }

  private static void changeProfile(String profile) {
    Journal.Mark mark = server.journal().mark();
    Disk.write(server.base.resolve("conf/reports.yaml"), profile);
    mark.await("policy_change");
  }

  private static String block(String holding) {
    return yaml.stream().filter(block -> block.contains(holding)).findFirst().orElseThrow();
  }

  private static Call soap(String app, String body) {
    return Call.post(app + "/services/Reports")
        .as("bob")
        .header("SOAPAction", "\"\"")
        .body(
            "text/xml",
            "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/' xmlns:e='http://schemas.xmlsoap.org/soap/encoding/'><s:Body>"
                + body
                + "</s:Body></s:Envelope>");
  }

  private static List<String> runs(Call call) {
    int before = Probe.traced(server, "soap", "ran").size();
    server.send(call);
    return Probe.traced(server, "soap", "ran").stream().skip(before).toList();
  }

  private static void refused(Call call) {
    Journal.Mark mark = server.journal().mark();
    assertThat(runs(call)).as("%s", call).isEmpty();
    assertThat(mark.decisions())
        .singleElement()
        .matches(record -> record.path("outcome").asText().equals("refused"));
  }
}
