package dev.sluice.it.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.OnceUnlessWide;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Only those with {@code write} replace deployed code, on WebDAV servers as they are shipped. */
class WebDavIT {
  private static final String TOMCATS_OWN =
      """
      <servlet><servlet-name>dav</servlet-name>
        <servlet-class>org.apache.catalina.servlets.WebdavServlet</servlet-class>
        <init-param><param-name>readonly</param-name><param-value>false</param-value></init-param>
        <init-param><param-name>listings</param-name><param-value>true</param-value></init-param>
      </servlet>
      <servlet-mapping><servlet-name>dav</servlet-name><url-pattern>/*</url-pattern></servlet-mapping>
      """;

  @ParameterizedTest
  @EnumSource(names = {"TOMCAT_8", "TOMCAT_9", "TOMCAT_10", "TOMCAT_11"})
  @OnceUnlessWide
  void onTomcatsOwnServlet(Flavor flavor) {
    String policy = "version: 1\napps: {/dav: {path: /, roots: [/apps]}}\n" + WebDavRules.FOLDERS;
    WebApp dav =
        new WebApp()
            .webXml(TOMCATS_OWN + Probe.BASIC_LOGIN)
            .file("META-INF/context.xml", "<Context><Resources cachingAllowed='false'/></Context>");
    try (Server server =
        new Tomcat(flavor, "webdav").withValve().policy(policy).deploy("/dav", dav).start()) {
      new WebDavRules(server, "/dav", Call::as).check();
    }
  }

  /** Jackrabbit checks its password inside its servlet, so a proxy in front says who is asking. */
  @Test
  @Wide
  void onApacheJackrabbit() {
    String policy =
        """
        version: 1
        apps:
          /jackrabbit:
            path: /repository/default
            roots: [/apps]
            unnamed: refuse
            open: [/admin]
            identity: {header: X-Remote-User, trusted-proxies: [127.0.0.1]}
        """;
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "jackrabbit").withValve();
    Disk.copy(Built.other("jackrabbit-webapp"), tomcat.base.resolve("webapps/jackrabbit.war"));
    Disk.copy(Built.other("jcr"), tomcat.base.resolve("lib/jcr.jar"));
    try (Server server = tomcat.policy(policy + WebDavRules.FOLDERS).start()) {
      Call create = Call.post("/jackrabbit/admin").form("mode=new&repository_home=jackrabbit");
      assertThat(server.send(create).status()).isEqualTo(302);
      // Its default store needs a Derby driver that the war lacks.
      server.close();
      Disk.delete(server.base.resolve("jackrabbit/workspaces"));
      tomcat.edit(
          "jackrabbit/repository.xml",
          xml ->
              xml.replaceAll(
                  "(?s)pool\\.DerbyPersistenceManager.*?</PersistenceManager>",
                  "mem.InMemBundlePersistenceManager\"/>"));
      server.start();

      new WebDavRules(
              server,
              "/jackrabbit/repository/default",
              (call, user) -> call.as("admin").header("X-Remote-User", user))
          .check();
      Result.of(
              server, Call.get("/jackrabbit/server/default/jcr:root/apps/data/secret").as("admin"))
          .assertRefused("unnamed_request");
    }
  }
}
