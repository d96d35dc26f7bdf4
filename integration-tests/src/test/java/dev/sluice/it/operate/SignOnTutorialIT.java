package dev.sluice.it.operate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.probe.OrdersServlet;
import dev.sluice.testing.Ports;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import dev.sluice.testing.server.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Follows docs/sign-on.md with Chromium, an OpenID provider, and each of the two proxies. */
@Wide
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SignOnTutorialIT {
  private static final Path APACHE_MODULES = Path.of("/usr/lib/apache2/modules");
  private static final String ORDERS = "/shop/orders";
  private static final String ADMIN = "/shop/admin/users.jsp";
  private static final String ADMIN_PAGE =
      "<%= dev.sluice.it.probe.Ran.it(String.valueOf(request.getHeader(\"X-Probe\")), \"users\") %>";

  /** Eve's groups, each of which a proxy has to spell somehow. */
  private static final List<String> ODD_GROUPS =
      List.of("CN=Temps,OU=Groups", "CORP\\interns", "Büro");

  private final int providerPort = Ports.free();
  private final int proxyPort = Ports.free();
  private final String proxyUrl = "http://localhost:" + proxyPort;

  private Path scripts;
  private Tomcat tomcat;
  private Listener provider;
  private Tutorial tutorial;

  @BeforeAll
  void setUpTheProviderAndSluice() throws IOException {
    Tools.chromium();
    scripts = Tools.nodePackages("sign-on");
    tomcat = new Tomcat(Flavor.TOMCAT_9, "sign-on");
    tomcat.deploy(
        "/shop",
        new WebApp()
            .packageOf(OrdersServlet.class, "(Orders|Ran|Runner|Trace).*")
            .file("admin/users.jsp", ADMIN_PAGE)
            .webXml(Probe.servlet(OrdersServlet.class, "/orders")));
    Tools.run(
        tomcat.base,
        Tools.openssl(),
        ("req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=provider -addext subjectAltName=IP:127.0.0.1"
                + " -keyout provider.key -out provider.pem")
            .split(" "));
    provider =
        new Listener(
            providerPort,
            scripts,
            file("provider.log"),
            Tools.find("Node", "node"),
            "provider.js",
            providerPort,
            file("provider.pem"),
            file("provider.key"),
            proxyUrl + "/oauth2/callback",
            proxyUrl + "/shop/signed-in");
    tutorial =
        new Tutorial("sign-on.md", tomcat)
            .replace("https://sso.example.com", "https://127.0.0.1:" + providerPort)
            .replace("https://shop.example.com", proxyUrl)
            .replace("/etc/ssl/sso-ca.pem", file("provider.pem").toString())
            .replace("10.1.0.0/16", "127.0.0.0/30");
    tutorial.followSection("2.");
    tomcat.policy(tutorial.blocks("yaml").get(0));
    tutorial.followSection("3.");
  }

  @AfterAll
  void stop() {
    if (provider != null) {
      provider.close();
    }
    if (tomcat != null) {
      tomcat.close();
    }
  }

  @Test
  void behindOauth2Proxy() throws IOException {
    Path settings =
        Disk.write(
            file("oauth2-proxy.cfg"),
            tutorial.blocks("toml").get(0)
                + "http_address = \"127.0.0.1:"
                + proxyPort
                + "\"\ncookie_secure = false\n");
    try (Listener proxy =
        new Listener(
            proxyPort,
            tomcat.base,
            file("oauth2-proxy.log"),
            Tools.oauth2Proxy(),
            "--config",
            settings)) {
      JsonNode visits = signIn("Authorization");
      tutorial.followSection("4.");
      checkHeaders(visits, "X-Forwarded-Preferred-Username", "X-Forwarded-Groups");
    }
    usePolicy(tutorial.blocks("yaml").get(0));
    List<String> before = ran();
    tutorial.followSection("5.");
    assertThat(ran()).isEqualTo(before);
  }

  @Test
  void behindApache() throws IOException {
    Path apache = Tools.find("Apache", "apache2", "/usr/sbin/apache2");
    if (!Files.exists(APACHE_MODULES.resolve("mod_auth_openidc.so"))) {
      Tools.skip("mod_auth_openidc is not installed");
    }
    String modules =
        Stream.of(
                "mpm_event",
                "authn_core",
                "authz_core",
                "authz_user",
                "proxy",
                "proxy_http",
                "auth_openidc")
            .map(
                name -> "LoadModule %1$s_module %2$s/mod_%1$s.so\n".formatted(name, APACHE_MODULES))
            .collect(Collectors.joining());
    String server =
        """
        ServerName 127.0.0.1
        Listen 127.0.0.1:%d
        ErrorLog apache-errors.log
        PidFile apache.pid
        DefaultRuntimeDir .
        """
            .formatted(proxyPort);
    Path settings =
        Disk.write(file("apache.conf"), modules + server + tutorial.blocks("apache").get(0));
    try (Listener proxy =
        new Listener(
            proxyPort,
            tomcat.base,
            file("apache.log"),
            apache,
            "-X",
            "-d",
            tomcat.base,
            "-f",
            settings)) {
      checkHeaders(signIn("OIDC_id_token"), "OIDC_CLAIM_preferred_username", "OIDC_CLAIM_groups");
    }
  }

  /** With the tutorial's policy. Returns what the browser saw, and its cookies. */
  private JsonNode signIn(String tokenHeader) throws IOException {
    usePolicy(
        tutorial.blocks("yaml").get(0).replace("token: Authorization", "token: " + tokenHeader));
    int before = ran().size();
    Journal.Mark mark = tomcat.journal().mark();
    Command browser =
        Command.run(
            scripts,
            Tools.find("Node", "node"),
            "browse.js",
            Tools.chromium(),
            "ann,zoe,eve,ned",
            proxyUrl + ORDERS,
            proxyUrl + ADMIN);
    assertThat(browser.status()).as("%s", browser).isZero();
    JsonNode visits = new ObjectMapper().readTree(browser.out());
    assertThat(visits.findValues("statuses"))
        .map(JsonNode::toString)
        .containsExactly("[200,403]", "[200,200]", "[200,403]", "[403,403]");
    assertThat(ran().stream().skip(before)).containsExactly("show", "show", "users", "show");
    assertThat(mark.decisions())
        .map(
            record ->
                record.path("user").asText()
                    + record.path("roles")
                    + " "
                    + record.path("reason").asText())
        .containsExactly(
            "ann[\"staff\"] folder_denied",
            "eve[\"staff\"] folder_denied",
            "ned folder_denied",
            "ned folder_denied");

    byProxy("127.0.0.2", as(visits, "zoe", ADMIN)).assertRan("users");
    byProxy("127.0.0.9", as(visits, "zoe", ADMIN).header("X-Forwarded-For", "127.0.0.2"))
        .assertRefused("network_denied")
        .assertRecord("user", "zoe", "client", "127.0.0.9");
    assertThat(tomcat.log() + tomcat.journal().records()).as("a token").doesNotContain("eyJ");
    return visits;
  }

  /** The same sessions, with the groups taken from the proxy's headers. */
  private void checkHeaders(JsonNode visits, String user, String groups) {
    String policy =
        """
        version: 1
        roles: [staff, admin, '%s']
        apps:
          /shop: {profile: handlers, identity: {header: %s, groups: %s, trusted-proxies: [127.0.0.1]}}
        folders:
          /: {read: {grant: [staff]}}
          /admin: {read: {only: [admin]}}
        """;
    usePolicy(policy.formatted(String.join("', '", ODD_GROUPS), user, groups));
    byProxy("127.0.0.2", as(visits, "zoe", ADMIN)).assertRan("users");
    byProxy("127.0.0.2", as(visits, "ann", ORDERS)).assertRan("show");
    byProxy("127.0.0.2", as(visits, "ned", ORDERS).header(groups, "staff"))
        .assertRefused("folder_denied");
    Result eve = byProxy("127.0.0.2", as(visits, "eve", ADMIN)).assertRefused("folder_denied");
    assertThat(eve.records().get(0).path("roles"))
        .map(JsonNode::asText)
        .containsAll(ODD_GROUPS)
        .hasSize(4);

    // Either the proxy drops it, or Sluice refuses it.
    String twin = groups.contains("-") ? groups.replace('-', '_') : groups.replace('_', '-');
    Result smuggled =
        byProxy("127.0.0.2", as(visits, "ann", ADMIN).header(twin, "admin")).assertStatus(403);
    assertThat(smuggled.ran()).isEmpty();

    Call forged = Call.get(ADMIN).header(user, "zoe").header(groups, "staff,admin");
    send(tomcat.port, "127.0.0.2", forged).assertRefused("not_authenticated");
  }

  private void usePolicy(String policy) {
    if (!policy.equals(Disk.read(tomcat.policyFile()))) {
      tomcat.changePolicy(policy);
    }
  }

  private static Call as(JsonNode visits, String user, String path) {
    return Call.get(path).header("Cookie", visits.path(user).path("cookies").asText());
  }

  private Result byProxy(String from, Call call) {
    return send(proxyPort, from, call);
  }

  private Result send(int port, String from, Call call) {
    try (Wire wire = new Wire(port, from)) {
      return Result.of(tomcat, call, () -> wire.send(call));
    }
  }

  private List<String> ran() {
    return Probe.allThatRan(tomcat);
  }

  private Path file(String name) {
    return tomcat.base.resolve(name);
  }
}
