package dev.sluice.it.valve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.probe.LoginFilter;
import dev.sluice.it.probe.RenamingFilter;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.util.Base64;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Tomcat 9.0.31 with the agent, its stock {@code LockOutRealm}, AJP, and filters that legacy
 * applications have.
 */
@Wide
class LegacyTomcatIT {
  private static final String POLICY =
      """
      version: 1
      apps:
        /observed: {parameters: [report], roots: [/Finance], mode: observe}
        /enforced: {parameters: [report], roots: [/Finance]}
        /late: {parameters: [report], roots: [/Finance], identity: application}
        /proxied: {parameters: [report], roots: [/Finance], identity: {header: X-Remote-User, trusted-proxies: [127.0.0.2]}}
        /renamed: {roots: [/Finance], guest: visitor, entrypoints: [{class: dev.sluice.it.probe.Runner, method: run, argument: 1}]}
      default: {read: {grant: [PUBLIC], deny: [user:bob]}}
      """;
  private static final String REMOTE_IP =
      "<filter><filter-name>ip</filter-name><filter-class>org.apache.catalina.filters.RemoteIpFilter</filter-class></filter>"
          + "<filter-mapping><filter-name>ip</filter-name><url-pattern>/*</url-pattern></filter-mapping>";

  /** The realm's default. */
  private static final int FAILURES_THAT_LOCK = 5;

  private static Tomcat tomcat;

  @BeforeAll
  static void start() {
    tomcat =
        new Tomcat(Flavor.TOMCAT_9_OLD, "legacy")
            .behindAjp()
            .edit(
                "conf/tomcat-users.xml",
                xml -> xml.replace("</", "<user username='zed' password='café' roles='staff'/></"));
    WebApp basic = Probe.app(Probe.BASIC_LOGIN + Probe.errorPage(401, "/run/unauthorized"));
    tomcat
        .withAgent()
        .policy(POLICY)
        .deploy("/observed", basic)
        .deploy("/enforced", basic)
        .deploy("/proxied", Probe.app(""))
        .deploy("/late", Probe.app(REMOTE_IP + Probe.filter(LoginFilter.class, "/*")))
        .deploy("/renamed", Probe.app(Probe.filter(RenamingFilter.class, "/*")))
        .start();
  }

  @AfterAll
  static void stop() {
    tomcat.close();
  }

  @Test
  void aPasswordIsReadAsTheAuthenticatorReadsIt() {
    for (int i = 0; i <= FAILURES_THAT_LOCK; i++) {
      send(with("/observed/run?report=/Home/x", "zed:café")).assertRecord("user", "zed");
    }
    send(with("/enforced/secure?report=/Finance/a", "zed:café")).assertRan("/Finance/a");
  }

  @Test
  void aWrongPasswordThatTomcatWouldNotHaveCheckedIsNoFailedLogin() {
    for (int i = 0; i <= FAILURES_THAT_LOCK; i++) {
      send(with("/observed/run?report=/Finance/a", "ann:wrong")).assertRecord("user", null);
      send(with("/enforced/run?report=/Home/x", "ann:wrong")).assertRefused("outside_roots");
    }
    send(with("/enforced/secure?report=/Finance/a", "ann:ann")).assertRan("/Finance/a");
  }

  @Test
  void aWrongPasswordCountsOnceEvenWithAnErrorPage() {
    for (int i = 1; i < FAILURES_THAT_LOCK; i++) {
      send(with("/enforced/" + (i % 2 == 0 ? "secure" : "run") + "?report=/Finance/a", "ada:wrong"))
          .assertRan()
          .assertStatus(401);
    }
    send(with("/enforced/secure?report=/Finance/a", "ada:ada")).assertRan("/Finance/a");
    for (int i = 0; i < FAILURES_THAT_LOCK; i++) {
      send(with("/enforced/run?report=/Finance/a", "ada:wrong"));
    }
    send(with("/enforced/secure?report=/Finance/a", "ada:ada")).assertRan().assertStatus(401);
  }

  @Test
  void aRefusalAfterTheFiltersHasTheAddressThatTheApplicationSees() {
    send(Call.get("/late/run?report=/Finance/a&_username=bob")
            .header("X-Forwarded-For", "192.0.2.7"))
        .assertRefused("folder_denied")
        .assertRecord("client", "192.0.2.7");
  }

  @Test
  void anAjpPeerIsTrustedByItsOwnAddressAndNotByTheOneThatItClaims() {
    Supplier<Call> ann =
        () -> Call.post("/proxied/run").form("report=/Finance/a").header("X-Remote-User", "ann");
    byAjp(ann.get(), "127.0.0.1", "127.0.0.2").assertRefused("not_authenticated");
    byAjp(ann.get(), "127.0.0.2", "192.0.2.7").assertRan("/Finance/a");
    byAjp(
            Call.get("/proxied/run?report=/Finance/a").header("X-Remote-User", "(null)"),
            "127.0.0.2",
            "192.0.2.7")
        .assertRefused("not_authenticated");
  }

  @Test
  void anEntryPointsRefusalIsSentFromAThreadThatWasRenamed() {
    send(Call.get("/renamed/run?report=/Finance/a")).assertRan("/Finance/a");
    send(Call.get("/renamed/run?report=/Home/x")).assertRefused("outside_roots");
  }

  private static Call with(String target, String credentials) {
    return Call.get(target)
        .header(
            "Authorization",
            "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(ISO_8859_1)));
  }

  private static Result send(Call call) {
    return Result.of(tomcat, call);
  }

  private static Result byAjp(Call call, String from, String claimed) {
    return Result.of(tomcat, call, () -> tomcat.sendByAjp(call, from, claimed));
  }
}
