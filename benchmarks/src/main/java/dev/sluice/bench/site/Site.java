package dev.sluice.bench.site;

import dev.sluice.bench.site.app.LoginServlet;
import dev.sluice.bench.site.app.ParsingServlet;
import dev.sluice.bench.site.app.SelectServlet;
import dev.sluice.bench.site.app.TrivialServlet;
import dev.sluice.bench.site.app.WitnessServlet;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The application and its policy. Ann may run {@link #PERMITTED}, and not {@link #REFUSED}. */
public final class Site {
  public static final String CONTEXT = "/app";

  /** The same application again, for a policy that looks for names in JSON. */
  public static final String JSON_CONTEXT = "/api";

  public static final String PERMITTED = "/Finance/plans/forecast";
  public static final String REFUSED = "/Finance/payroll/salaries";

  public static final String POLICY =
      """
      version: 1
      apps:
        /app: {parameters: [_program], roots: [/Finance]}
      groups:
        Planners: [user:ann]
        Payroll: [user:bob]
        Finance: [Planners, Payroll]
      folders:
        /Finance: {read: {grant: [Finance]}}
        /Finance/plans: {read: {deny: [PUBLIC], grant: [Planners]}}
        /Finance/payroll: {read: {deny: [PUBLIC], grant: [Payroll]}}
      """;

  private static final String SECURITY =
      """
      <security-constraint>
        <web-resource-collection><web-resource-name>auditors</web-resource-name>
          <url-pattern>/forbidden</url-pattern></web-resource-collection>
        <auth-constraint><role-name>auditor</role-name></auth-constraint>
      </security-constraint>
      <security-role><role-name>auditor</role-name></security-role>
      <security-role><role-name>staff</role-name></security-role>
      <login-config><auth-method>BASIC</auth-method></login-config>
      """;

  private Site() {}

  public static WebApp app() {
    return app("");
  }

  /** With further elements of its descriptor. */
  public static WebApp app(String more) {
    return new WebApp()
        .packageOf(TrivialServlet.class)
        .webXml(
            servlet(TrivialServlet.class, "/do")
                + servlet(ParsingServlet.class, "/parse")
                + servlet(LoginServlet.class, "/login")
                + servlet(SelectServlet.class, "/select")
                + servlet(WitnessServlet.class, "/witnessed")
                + SECURITY
                + more);
  }

  /** The descriptor's elements that put it ahead of every servlet. */
  public static String filter(Class<?> type) {
    return """
        <filter><filter-name>guard</filter-name><filter-class>%s</filter-class></filter>
        <filter-mapping><filter-name>guard</filter-name><url-pattern>/*</url-pattern></filter-mapping>
        """
        .formatted(type.getName());
  }

  /** A Tomcat as in production, but with no access log and no limit on a connection's requests. */
  public static Tomcat tomcat(String name, Guarding guarding, String policy) {
    return tomcat(Flavor.TOMCAT_9, name, guarding, policy);
  }

  public static Tomcat tomcat(Flavor flavor, String name, Guarding guarding, String policy) {
    Tomcat tomcat = new Tomcat(flavor, name + "-" + guarding.label());
    tomcat.edit(
        "conf/server.xml",
        xml ->
            xml.replaceFirst("(?s)<Valve [^>]*AccessLogValve.*?/>", "")
                .replace("<Connector ", "<Connector maxKeepAliveRequests='-1' "));
    tomcat.atFullSpeed().policy(policy).deploy(CONTEXT, app());
    if (guarding == Guarding.VALVE) {
      tomcat.withValve();
    } else if (guarding == Guarding.AGENT) {
      tomcat.withAgent();
    }
    return tomcat;
  }

  /** Those on the benchmarks' own class path whose names match. */
  public static List<Path> jars(String names) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(Path::of)
        .filter(jar -> String.valueOf(jar.getFileName()).matches(names))
        .toList();
  }

  public static Call login(String user) {
    return Call.get(CONTEXT + "/login?user=" + user);
  }

  /** A request that Tomcat itself refuses to Ann. */
  public static Call forbidden() {
    return Call.get(CONTEXT + "/forbidden?_program=" + REFUSED);
  }

  /** The threshold keeps an upload off the disk, whose cost would hide Sluice's. */
  private static String servlet(Class<?> type, String path) {
    return """
        <servlet><servlet-name>%2$s</servlet-name><servlet-class>%1$s</servlet-class>
          <multipart-config><file-size-threshold>65536</file-size-threshold></multipart-config>
        </servlet>
        <servlet-mapping>
          <servlet-name>%2$s</servlet-name><url-pattern>%2$s</url-pattern>
        </servlet-mapping>
        """
        .formatted(type.getName(), path);
  }
}
