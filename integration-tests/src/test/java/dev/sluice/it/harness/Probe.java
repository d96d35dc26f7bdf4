package dev.sluice.it.harness;

import dev.sluice.it.probe.DispatchServlet;
import dev.sluice.it.probe.RunServlet;
import dev.sluice.it.probe.TraceFilter;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.WebApp;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The probe application: a legacy program runner that tells what it saw and what it ran. */
public final class Probe {
  public static final String BASIC_LOGIN =
      """
      <security-constraint>
        <web-resource-collection><web-resource-name>a</web-resource-name>
          <url-pattern>/secure/*</url-pattern></web-resource-collection>
        <auth-constraint><role-name>staff</role-name></auth-constraint>
      </security-constraint>
      <security-role><role-name>staff</role-name></security-role>
      <security-role><role-name>auditor</role-name></security-role>
      <login-config><auth-method>BASIC</auth-method><realm-name>probe</realm-name></login-config>
      """;

  public static final String FORM_LOGIN =
      BASIC_LOGIN.replace(
          "<auth-method>BASIC</auth-method>",
          """
          <auth-method>FORM</auth-method><form-login-config>
            <form-login-page>/run/login</form-login-page>
            <form-error-page>/run/login</form-error-page></form-login-config>
          """);

  private Probe() {}

  /**
   * Runs each program in the parameter {@code report}, at {@code /run} and {@code /secure}. The
   * extra part of the descriptor may add a login, filters and error pages.
   */
  public static WebApp app(String extraXml) {
    return new WebApp()
        .packageOf(RunServlet.class)
        .webXml(
            filter(TraceFilter.class, "/*")
                + servlet(RunServlet.class, "/run/*", "/secure/*")
                + servlet(DispatchServlet.class, "/dispatch/*")
                + extraXml);
  }

  public static String servlet(Class<?> type, String... patterns) {
    return """
    <servlet><servlet-name>%1$s</servlet-name><servlet-class>%2$s</servlet-class>
      <async-supported>true</async-supported><multipart-config/></servlet>
    <servlet-mapping><servlet-name>%1$s</servlet-name>%3$s</servlet-mapping>
    """
        .formatted(type.getSimpleName(), type.getName(), patterns(patterns));
  }

  public static String filter(Class<?> type, String... patterns) {
    return """
    <filter><filter-name>%1$s</filter-name><filter-class>%2$s</filter-class>
      <async-supported>true</async-supported></filter>
    <filter-mapping><filter-name>%1$s</filter-name>%3$s</filter-mapping>
    """
        .formatted(type.getSimpleName(), type.getName(), patterns(patterns));
  }

  public static String errorPage(int status, String location) {
    return "<error-page><error-code>%d</error-code><location>%s</location></error-page>"
        .formatted(status, location);
  }

  /** The programs that a call made the server run. */
  public static List<String> ran(Server server, Call call) {
    return ran(server, call.token);
  }

  public static List<String> ran(Server server, String token) {
    // Sluice may answer while the application is still unwinding.
    Await.until(
        "the application is done with " + token,
        () -> traced(server, token, "enter").size() == traced(server, token, "leave").size());
    return traced(server, token, "ran");
  }

  /** By all requests so far, in order. */
  public static List<String> allThatRan(Server server) {
    return Disk.read(server.base.resolve("probe.log"))
        .lines()
        .filter(line -> line.contains("\tran\t"))
        .map(line -> line.split("\t")[2])
        .toList();
  }

  public static List<String> traced(Server server, String token, String event) {
    String prefix = token + "\t" + event + "\t";
    return Disk.read(server.base.resolve("probe.log"))
        .lines()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()))
        .toList();
  }

  private static String patterns(String... patterns) {
    return Stream.of(patterns)
        .map(pattern -> "<url-pattern>" + pattern + "</url-pattern>")
        .collect(Collectors.joining());
  }
}
