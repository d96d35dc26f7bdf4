package dev.sluice.it.valve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.probe.OrdersServlet;
import dev.sluice.testing.KeyServer;
import dev.sluice.testing.TestIssuer;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.Wire;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** A Tomcat with AJP and {@code RemoteIpFilter}, whose keys come from a URL. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ProxiedTomcatIT {
  private static final String POLICY =
      """
      version: 1
      roles: [staff]
      apps:
        /net: {parameters: [report], roots: [/Finance], guest: visitor, trusted-proxies: [127.0.0.2]}
        /shop: {profile: handlers, open: ['/admin/doGet()'], trusted-proxies: [127.0.0.2]}
        /whole: {from: [10.1.0.0/16], trusted-proxies: [127.0.0.2]}
        /signed: {parameters: [report], roots: [/Sales], identity: %s}
      folders:
        /Finance: {from: [10.1.0.0/16], read: {grant: [PUBLIC]}}
        /Sales: {read: {grant: [staff]}}
        /admin: {from: [10.1.0.0/16]}
      """;
  private static final String FILTER =
      """
      <filter><filter-name>ip</filter-name><filter-class>org.apache.catalina.filters.RemoteIpFilter</filter-class></filter>
      <filter-mapping><filter-name>ip</filter-name><url-pattern>/*</url-pattern></filter-mapping>
      """;

  private final TestIssuer old = new TestIssuer("old", "RS256");
  private KeyServer keys;
  private Tomcat tomcat;

  @BeforeAll
  void start() throws IOException {
    keys = new KeyServer(TestIssuer.keySet(old));
    tomcat = new Tomcat(Flavor.TOMCAT_9, "proxied").withValve().behindAjp();
    tomcat
        .policy(POLICY.formatted(keys.identity(tomcat.base, "groups: groups, refresh: 1s")))
        .deploy("/net", Probe.app(FILTER))
        .deploy("/shop", Probe.app(Probe.servlet(OrdersServlet.class, "/admin")))
        .deploy("/whole", Probe.app(""))
        .deploy("/signed", Probe.app(""))
        .start();
  }

  @AfterAll
  void stop() {
    keys.close();
    tomcat.close();
  }

  @Test
  void remoteIpFilterChangesNothingThatIsJudged() {
    byHttp("127.0.0.2", finance().header("X-Forwarded-For", "10.1.0.1")).assertRan("/Finance/a");
    // The filter takes both of these for proxies.
    byHttp("127.0.0.3", finance().header("X-Forwarded-For", "10.1.0.1"))
        .assertRefused("network_denied")
        .assertRecord("client", "127.0.0.3");
    byHttp("127.0.0.2", finance().header("X-Forwarded-For", "10.1.0.1, 10.9.0.1"))
        .assertRefused("network_denied")
        .assertRecord("client", "10.9.0.1");
  }

  @Test
  void anAjpClientCountsOnlyFromATrustedPeerAndOverItsOwnHeader() {
    byAjp("127.0.0.2", "10.1.0.1", finance()).assertRan("/Finance/a");
    byAjp("127.0.0.3", "10.1.0.1", finance())
        .assertRefused("network_denied")
        .assertRecord("client", "127.0.0.3");
    byAjp("127.0.0.2", "203.0.113.9", finance().header("X-Forwarded-For", "10.1.0.1"))
        .assertRefused("network_denied")
        .assertRecord("client", "203.0.113.9");
  }

  @Test
  void anOpenProgramNeedsNoLoginButIsBoundByItsFolder() {
    byAjp("127.0.0.2", "10.1.0.1", Call.get("/shop/admin")).assertRan("show");
    byAjp("127.0.0.2", "10.2.0.1", Call.get("/shop/admin"))
        .assertRefused("network_denied")
        .assertRecord("program", "/admin/doGet()");
  }

  @Test
  void anAppMayHaveNothingButAFrom() {
    byAjp("127.0.0.2", "10.1.0.1", Call.post("/whole/run").form("report=/any")).assertRan("/any");
    byAjp("127.0.0.2", "10.2.0.1", Call.get("/whole/run?report=/any"))
        .assertRefused("network_denied");
  }

  @Test
  void keysRotateWithNoRestartAndOutlastAnOutage() {
    TestIssuer next = new TestIssuer("next", "ES256");
    String token = old.token("ann", "staff");
    sales(token).assertRan("/Sales/a");

    Journal.Mark mark = tomcat.journal().mark();
    keys.serve(200, TestIssuer.keySet(next));
    mark.await("keys_change");
    sales(token).assertRefused("not_authenticated");
    sales(next.token("ann", "staff")).assertRan("/Sales/a");

    keys.close();
    tomcat.close();
    tomcat.start();
    sales(token).assertRefused("not_authenticated");
    sales(next.token("ann", "staff")).assertRan("/Sales/a");
    Command status = Command.sluice(tomcat.base, "status", "--policy", tomcat.policyFile());
    assertThat(status.out()).contains("tokens are checked with the keys of");
    assertThat(status.status()).isOne();
  }

  private static Call finance() {
    return Call.get("/net/run?report=/Finance/a");
  }

  private Result sales(String token) {
    return byHttp(
        "127.0.0.1",
        Call.get("/signed/run?report=/Sales/a").header("Authorization", "Bearer " + token));
  }

  private Result byHttp(String from, Call call) {
    try (Wire wire = new Wire(tomcat.port, from)) {
      return Result.of(tomcat, call, () -> wire.send(call));
    }
  }

  private Result byAjp(String from, String claimed, Call call) {
    return Result.of(tomcat, call, () -> tomcat.sendByAjp(call, from, claimed));
  }
}
