package dev.sluice.it.conformance;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Servers;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.harness.WildFly;
import dev.sluice.it.probe.ActionFilter;
import dev.sluice.it.probe.AnyCarrierServlet;
import dev.sluice.it.probe.AnyPartServlet;
import dev.sluice.it.probe.EagerListener;
import dev.sluice.it.probe.EchoServlet;
import dev.sluice.it.probe.LoginFilter;
import dev.sluice.it.probe.OrdersServlet;
import dev.sluice.it.probe.PathServlet;
import dev.sluice.it.probe.PreflightFilter;
import dev.sluice.it.probe.socket.EchoSocket;
import dev.sluice.testing.TestIssuer;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.fileupload.FileUpload;
import org.apache.commons.io.IOUtils;

/**
 * A container with the probe applications, guarded in one way. Each is started once, on first use,
 * and shared by all tests, which must leave its policy as they found it.
 */
public record Site(Flavor flavor, Guarding guarding) {
  /** How Sluice is put in. */
  public enum Guarding {
    NONE,
    VALVE,
    AGENT
  }

  static final String POLICY =
      """
      version: 1
      apps:
        /reports: {parameters: [report], roots: [/Finance]}
        /strict:
          {parameters: [report], roots: [/Finance], max-body: 10KB, unnamed: refuse,
           open: [/run/login], guest: visitor, message: 'Call <support> & quote the id.'}
        /observed: {parameters: [report], roots: [/Finance], max-body: 10KB, mode: observe}
        /form: {parameters: [report], roots: [/Finance]}
        /late: {parameters: [report], roots: [/Finance], identity: application, open: [/run/login]}
        /session:
          parameters: [report]
          roots: [/Finance]
          identity: {session: com.example.account.profile.name}
        /proxied:
          parameters: [report]
          roots: [/Finance]
          identity: {header: X-Remote-User, trusted-proxies: [127.0.0.2/32]}
        /office:
          parameters: [report]
          roots: [/Finance]
          identity: {header: X-User, groups: X-User-Groups, trusted-proxies: [127.0.0.2/32]}
          from: [10.1.0.0/16, '2001:db8::/32', 127.0.0.3]
        /signed:
          parameters: [report]
          roots: [/Finance]
          identity: {token: X-Token, issuer: 'https://sso.example.com', audience: shop, keys: jwks.json, groups: groups}
        /server:
          roots: [/Finance]
          parameters: [report]
          origins: ['https://front.example']
          forbid: [adhoc, 'redirect:*']
          names:
            - {parameter: output, suffix: .doc, needs: write, at: [/save]}
            - {join: [folder, item], strip: 'IBFS:'}
            - {path: '/api/reports/{name}.*'}
            - {path: '/api/repos/{name}/content', separator: ':'}
            - {json: /jobs/*/uri}
            - {xml: uri}
            - {header: X-Report}
        /content: {path: /files, open: [/files/css], roots: [/Finance]}
        /shop: {profile: handlers}
        /boot: {parameters: [report], roots: [/Finance], authorize: false}
        /: {path: /, roots: [/Finance]}
      roles: [auditor]
      groups: {Staff: [user:ann, user:bob, user:ada], Planners: [user:ann]}
      default: {read: {grant: [Staff]}, write: {grant: [user:ada]}}
      folders:
        /Finance/plans: {read: {deny: [PUBLIC], grant: [Planners, auditor]}}
        /Finance/café: {read: {deny: [PUBLIC]}}
        /orders/doDelete(): {read: {only: [auditor]}}
        /Finance/public: {read: {grant: [PUBLIC]}}
        /Finance/lib/frozen: {write: {deny: [PUBLIC]}}
      audit: {anonymous-rate: 1000000}
      """;

  static final TestIssuer ISSUER = new TestIssuer("one", "RS256");

  private static final Map<Site, Server> STARTED = new ConcurrentHashMap<>();

  /** Each kind of container once. Most other tests use Tomcat 9. */
  private static final List<Site> USUAL =
      List.of(
          new Site(Flavor.TOMCAT_8, Guarding.VALVE),
          new Site(Flavor.TOMCAT_10, Guarding.AGENT),
          new Site(Flavor.TOMCAT_11, Guarding.VALVE),
          new Site(Flavor.JETTY_12, Guarding.AGENT),
          new Site(Flavor.UNDERTOW, Guarding.AGENT));

  /**
   * The usual ones; in the wide matrix every container with each way of guarding it, and two old
   * Tomcats behind AJP. {@code -Dsites=REGEX} picks some.
   */
  public static Stream<Site> all() {
    Pattern wanted = Pattern.compile(System.getProperty("sites", ""));
    List<Site> known = Wide.ON ? wide().toList() : USUAL;
    List<Site> picked =
        known.stream().filter(site -> wanted.matcher(site.toString()).find()).toList();
    if (picked.isEmpty()) {
      throw new IllegalArgumentException(
          "-Dsites=" + wanted + " matches none of " + known + (Wide.ON ? "" : "; -Pwide has more"));
    }
    return picked.stream();
  }

  private static Stream<Site> wide() {
    return Stream.of(
            Flavor.TOMCATS.stream().map(flavor -> new Site(flavor, Guarding.VALVE)),
            Stream.of(Flavor.values())
                .filter(flavor -> !flavor.isOld() && flavor != Flavor.OTHER)
                .map(flavor -> new Site(flavor, Guarding.AGENT)),
            Stream.of(
                new Site(Flavor.TOMCAT_8_OLD, Guarding.VALVE),
                new Site(Flavor.TOMCAT_10_OLD, Guarding.AGENT)))
        .flatMap(sites -> sites);
  }

  /** The same container without Sluice. */
  Site bare() {
    return new Site(flavor, Guarding.NONE);
  }

  Server server() {
    return STARTED.computeIfAbsent(this, Site::start);
  }

  /** Sends a call, and gathers all that came of it. */
  Result send(Call call) {
    return Result.of(server(), call, () -> server().send(call));
  }

  private Server start() {
    Server server = container("site-" + guarding.name().toLowerCase(Locale.ROOT));
    if (guarding == Guarding.AGENT) {
      server.withAgent();
    }
    Disk.write(server.policyFile().resolveSibling("jwks.json"), TestIssuer.keySet(ISSUER));
    String late =
        Probe.filter(LoginFilter.class, "/*") + Probe.filter(ActionFilter.class, "/action");
    String files = Probe.BASIC_LOGIN + Probe.servlet(PathServlet.class, "/");
    return server
        .jvm(flavor.isWildFly() ? "-Xmx152m" : "-Xmx128m")
        .policy(POLICY)
        .deploy("/reports", reports())
        .deploy("/strict", Probe.app(Probe.BASIC_LOGIN))
        .deploy(
            "/observed",
            Probe.app(Probe.BASIC_LOGIN + echo() + Probe.errorPage(401, "/echo/unread")))
        .deploy("/form", Probe.app(Probe.FORM_LOGIN))
        .deploy("/late", Probe.app(late + Probe.errorPage(410, "/run/error")))
        .deploy("/session", Probe.app(late))
        .deploy(
            "/server",
            Probe.app(
                Probe.BASIC_LOGIN
                    + Probe.servlet(AnyCarrierServlet.class, "/api/*", "/save", "/cors/*")
                    + Probe.filter(PreflightFilter.class, "/cors/*")
                    + Probe.filter(ActionFilter.class, "/action")))
        .deploy(
            "/shop",
            Probe.app(
                Probe.BASIC_LOGIN
                    + Probe.servlet(OrdersServlet.class, "/orders/*", "/purchases")
                    + Probe.errorPage(410, "/run/error")))
        .deploy("/proxied", Probe.app(""))
        .deploy("/office", Probe.app(Probe.servlet(PathServlet.class, "*.css")))
        .deploy("/signed", Probe.app(""))
        .deploy("/content", Probe.app(files))
        .deploy("/", Probe.app(files))
        .deploy(
            "/free",
            Probe.app(Probe.BASIC_LOGIN)
                .file("META-INF/context.xml", "<Context crossContext='true'/>"))
        .start();
  }

  private Server container(String name) {
    if (flavor.isWildFly()) {
      // Between the two, each application is tested both as a WAR and inside an EAR.
      return new WildFly(flavor, name).inEar(path -> path.equals("/reports") == flavor.jakarta);
    }
    if (!flavor.isTomcat()) {
      return Servers.of(flavor, name);
    }
    Tomcat tomcat =
        new Tomcat(flavor, name)
            .inHost("<Valve className='org.apache.catalina.valves.RemoteIpValve'/>")
            .inHost("<Valve className='org.apache.catalina.valves.rewrite.RewriteValve'/>");
    Disk.write(
        tomcat.base.resolve("conf/Catalina/localhost/rewrite.config"),
        """
        RewriteRule ^/free/pretty(/.*)$ /reports/secure?report=$1 [L]
        RewriteRule ^/free/skipping(/.*)$ /reports/secure?report=$1 [%s]
        """
            // Old Tomcats have no flag for skipping the next Valve.
            .formatted(flavor.isOld() ? "L" : "L,VS"));
    if (flavor.isOld()) {
      tomcat.behindAjp();
    }
    return guarding == Guarding.VALVE ? tomcat.withValve() : tomcat;
  }

  private WebApp reports() {
    String xml =
        Probe.BASIC_LOGIN
            + echo()
            + Probe.servlet(AnyPartServlet.class, "/secure/parts")
            + listener(EagerListener.class)
            + Probe.errorPage(401, "/run/unauthorized")
            + Probe.errorPage(410, "/run/error")
            + Probe.errorPage(411, "/run/error?report=/Home/x")
            + (Feature.WEB_SOCKET.isIn(flavor) ? listener(EchoSocket.class) : "");
    return Probe.app(xml)
        .packageOf(EchoSocket.class)
        .libraries(List.of(Built.jarOf(FileUpload.class), Built.jarOf(IOUtils.class)));
  }

  private static String echo() {
    return Probe.servlet(EchoServlet.class, "/echo/*");
  }

  private static String listener(Class<?> type) {
    return "<listener><listener-class>" + type.getName() + "</listener-class></listener>";
  }

  @Override
  public String toString() {
    return flavor + " " + guarding;
  }
}
