package dev.sluice.it.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.probe.LoginFilter;
import dev.sluice.it.probe.Runner;
import dev.sluice.it.probe.TraceFilter;
import dev.sluice.it.probe.desk.Desk;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A deny holds for the method that runs, however it is asked for, in four releases of Struts. */
@Wide
class StrutsMethodsIT {
  private static final String SIX = "|ognl-3.3.*|freemarker.*|caffeine.*|commons-.*";

  /** Each app, and the jars that it has in place of 2.5's. */
  private static final Map<String, String> RELEASES =
      Map.of(
          "/2.3",
          ".*-2.3.37.jar|ognl-3.0.*",
          "/2.5",
          "struts2-json-plugin.*",
          "/6.7",
          ".*-6.7.4.jar" + SIX,
          "/6.9",
          ".*-6.9.0.jar" + SIX);

  private static final String ACTIONS =
      """
      <?xml version='1.0'?>
      <!DOCTYPE struts PUBLIC '-//Apache Software Foundation//DTD Struts Configuration 2.3//EN' 'http://struts.apache.org/dtds/struts-2.3.dtd'>
      <struts>
        <constant name='struts.enable.DynamicMethodInvocation' value='true'/>
        <constant name='struts.mapper.alwaysSelectFullNamespace' value='true'/>
        <package name='base' extends='struts-default' abstract='true' strict-method-invocation='false'>
          <default-interceptor-ref name='staticParams'/>
          <default-class-ref class='dev.sluice.it.probe.desk.Desk'/>
        </package>
        <package name='shop' namespace='/shop' extends='base' strict-method-invocation='false'>
          <action name='edit_*' method='{1}'/>
          <action name='list'/>
          <action name='quote' method='price'/>
          <action name='offer' method='price'/>
        </package>
        <package name='dept' namespace='/dept/*' extends='base'><action name='salaries'/></package>
        <package name='team' namespace='/team/*' extends='shop'><action name='roster'/></package>
        %s
      </struts>
      """;

  private static final String REMOTE =
      """
      <package name='rpc' namespace='/shop' extends='json-default'>
        <action name='rpc' class='dev.sluice.it.probe.desk.Desk'>
          <interceptor-ref name='json'><param name='enableSMD'>true</param></interceptor-ref></action>
      </package>
      """;

  private static Server server;

  @BeforeAll
  static void start() {
    server = new Tomcat(Flavor.TOMCAT_9, "struts-methods").withAgent();
    StringBuilder policy =
        new StringBuilder("version: 1\ndefault: {read: {grant: [PUBLIC]}}\napps:\n");
    RELEASES.forEach(
        (path, jars) -> {
          server.deploy(path, app(jars));
          policy.append(
              "  '%s': {profile: struts2, roots: [/shop, /dept, /team]}\n".formatted(path));
        });
    policy.append("folders:\n");
    Stream.of(
            "/shop/edit_price",
            "/shop/quote/price",
            "/shop/offer",
            "/shop/list/delete",
            "/shop/list/doClose",
            "/shop/edit_doDelete",
            "/shop/rpc/wipe",
            "/shop/rpc/shred",
            "/dept/hr",
            "/team/hr",
            "/team/*/roster")
        .forEach(name -> policy.append("  '%s': {read: {deny: [user:bob]}}\n".formatted(name)));
    server.policy(policy.toString()).start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "/shop/edit_price, price, /shop/edit_price",
    "/shop/edit!price, price, /shop/edit_price",
    "/shop/quote, price, /shop/quote/price",
    "/shop/offer, price, /shop/offer",
    "/shop/offer!price, price, /shop/offer",
    "/shop/list!doDelete, doDelete, /shop/list/delete",
    "/dept/hr/salaries, execute, /dept/hr/salaries",
    "/team/hr/list, execute, /team/hr/list",
    "/team/it/roster, execute, /team/*/roster"
  })
  void eachReleaseRunsItForAnnAndRefusesBobByTheSameName(
      String action, String method, String name) {
    RELEASES.keySet().forEach(release -> assertDenied(release + action, method, name));
  }

  @Test
  void theOldFallbackToDoDeleteIsDeniedByEitherName() {
    assertDenied("/2.3/shop/list!delete", "doDelete", "/shop/list/delete");
    assertDenied("/2.3/shop/edit_delete", "doDelete", "/shop/edit_doDelete");
  }

  @ParameterizedTest
  @CsvSource({
    "/shop/list!close, close",
    "/shop/edit, execute",
    "/dept/it/salaries, execute",
    "/team/it/list, execute"
  })
  void whatNoDenyMeansStillRuns(String action, String method) {
    RELEASES.keySet().forEach(release -> send("bob", release + action).assertRan(method));
  }

  @ParameterizedTest
  @CsvSource({"wipe, wipe", "tidy, shred"})
  void aMethodThatTheBodyNamesIsDenied(String published, String method) {
    Result.of(server, remote("ann", published)).assertRan(method);

    Result refused = Result.of(server, remote("bob", published));

    refused.assertRecord("reason", "folder_denied", "program", "/shop/rpc/" + method);
    assertThat(refused.ran()).isEmpty();
  }

  private static void assertDenied(String target, String method, String name) {
    send("ann", target).assertRan(method);
    send("bob", target).assertRefused("folder_denied").assertRecord("program", name);
  }

  private static Result send(String user, String target) {
    return Result.of(server, Call.post(target + ".action").form("_username=" + user));
  }

  private static Call remote(String user, String method) {
    return Call.post("/2.5/shop/rpc.action?_username=" + user)
        .body(
            "application/json-rpc",
            "{\"id\": 1, \"method\": \"%s\", \"params\": []}".formatted(method));
  }

  private static WebApp app(String ownJars) {
    Map<String, Path> jars = new TreeMap<>();
    Stream.concat(
            Built.libraries("struts").stream(),
            Built.libraries("struts-releases").stream()
                .filter(jar -> jar.getFileName().toString().matches(ownJars)))
        .forEach(jar -> jars.put(jar.getFileName().toString().replaceFirst("-\\d.*", ""), jar));
    String filter = jars.containsKey("xwork-core") ? "ng.filter" : "filter";
    return new WebApp()
        .packageOf(Runner.class)
        .packageOf(Desk.class)
        .libraries(jars.values().stream().toList())
        .webXml(
            "<absolute-ordering/>"
                + Probe.filter(TraceFilter.class, "/*")
                + Probe.filter(LoginFilter.class, "/*")
                + "<filter><filter-name>struts</filter-name><filter-class>org.apache.struts2.dispatcher."
                + filter
                + ".StrutsPrepareAndExecuteFilter</filter-class></filter>"
                + "<filter-mapping><filter-name>struts</filter-name><url-pattern>/*</url-pattern></filter-mapping>")
        .file(
            "WEB-INF/classes/struts.xml",
            ACTIONS.formatted(jars.containsKey("struts2-json-plugin") ? REMOTE : ""));
  }
}
