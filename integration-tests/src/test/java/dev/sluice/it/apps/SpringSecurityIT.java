package dev.sluice.it.apps;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Real Spring Security signs the user in: version 5 on javax, and 6 on jakarta. */
@Wide
class SpringSecurityIT {
  private static final String POLICY =
      """
      version: 1
      apps:
        /filter: {parameters: [report], roots: [/Finance], identity: application}
        /session:
          parameters: [report]
          roots: [/Finance]
          identity: {session: SPRING_SECURITY_CONTEXT.authentication.name}
      roles: [AUDITOR]
      default: {read: {grant: [user:ann, AUDITOR]}}
      """;

  private static final String SECURITY =
      """
      <b:beans xmlns="http://www.springframework.org/schema/security"
          xmlns:b="http://www.springframework.org/schema/beans"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://www.springframework.org/schema/beans
            http://www.springframework.org/schema/beans/spring-beans.xsd
            http://www.springframework.org/schema/security
            http://www.springframework.org/schema/security/spring-security.xsd">
        <http request-matcher="regex">
          <intercept-url pattern=".*" access="authenticated"/>
          <form-login/><http-basic/><csrf disabled="true"/>
        </http>
        <user-service>
          <user name="ann" password="{noop}ann" authorities="ROLE_STAFF"/>
          <user name="bob" password="{noop}bob" authorities="ROLE_STAFF"/>
          <user name="zoe" password="{noop}zoe" authorities="ROLE_AUDITOR"/>
        </user-service>
      </b:beans>
      """;

  private static final String WEB_XML =
      """
      <listener><listener-class>org.springframework.web.context.ContextLoaderListener
      </listener-class></listener>
      <filter><filter-name>springSecurityFilterChain</filter-name>
        <filter-class>org.springframework.web.filter.DelegatingFilterProxy</filter-class></filter>
      <filter-mapping><filter-name>springSecurityFilterChain</filter-name>
        <url-pattern>/*</url-pattern></filter-mapping>
      <absolute-ordering/>
      """;

  @ParameterizedTest
  @EnumSource(names = {"TOMCAT_8", "TOMCAT_9", "TOMCAT_10", "TOMCAT_11"})
  void itsLoginWorksAndItsUserIsJudged(Flavor flavor) {
    WebApp app =
        Probe.app(WEB_XML)
            .file("WEB-INF/applicationContext.xml", SECURITY)
            .libraries(Built.libraries(flavor.jakarta ? "spring-6" : "spring-5"));
    try (Server server =
        new Tomcat(flavor, "spring-security")
            .withValve()
            .policy(POLICY)
            .deploy("/filter", app)
            .deploy("/session", app)
            .start()) {
      for (String context : List.of("/filter", "/session")) {
        afterLogin(server, context, "ann").assertRan("/Finance/a");
        Result bob = afterLogin(server, context, "bob").assertRefused("folder_denied");
        bob.assertRecord("user", "bob");
      }
      afterLogin(server, "/filter", "zoe").assertRan("/Finance/a");
      Result.of(server, Call.get("/filter/run?report=/Finance/a").as("ann"))
          .assertRan("/Finance/a");
      Result.of(server, Call.get("/filter/run?report=/Finance/a").as("bob"))
          .assertRefused("folder_denied");
    }
  }

  private static Result afterLogin(Server server, String context, String user) {
    Call first = Call.get(context + "/run?report=/Finance/a").header("Accept", "text/html");
    Reply redirect = Result.of(server, first).assertRan().assertStatus(302).reply();
    Call login = Call.post(context + "/login").form("username=" + user + "&password=" + user);
    Reply signedIn = server.send(login.inSessionOf(redirect));
    URI saved = URI.create(signedIn.header("Location"));
    Call again = Call.get(saved.getPath() + "?" + saved.getQuery()).inSessionOf(signedIn);
    // Spring shows the application the first request's headers, and so its token.
    return Result.of(server, first, () -> server.send(again));
  }
}
