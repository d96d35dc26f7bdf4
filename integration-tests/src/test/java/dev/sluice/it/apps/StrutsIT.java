package dev.sluice.it.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.probe.LoginFilter;
import dev.sluice.it.probe.Runner;
import dev.sluice.it.probe.TraceFilter;
import dev.sluice.it.probe.struts.Ledger;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code profile: struts2} on Struts 2.5, from {@code install} to enforcing, beside the same
 * application on a bare Tomcat.
 */
class StrutsIT {
  /** With the switches on that older applications rely on. */
  private static final String ACTIONS =
      """
      <?xml version='1.0'?>
      <!DOCTYPE struts PUBLIC '-//Apache Software Foundation//DTD Struts Configuration 2.5//EN' 'http://struts.apache.org/dtds/struts-2.5.dtd'>
      <struts>
        <constant name='struts.enable.DynamicMethodInvocation' value='true'/>
        <constant name='struts.mapper.action.prefix.enabled' value='true'/>
        <package name='base' extends='struts-default' abstract='true' strict-method-invocation='false'>
          <default-interceptor-ref name='staticParams'/>
          <default-class-ref class='dev.sluice.it.probe.struts.Ledger'/>
          <global-results><result>/WEB-INF/view.jsp</result></global-results>
        </package>
        <package name='default' extends='base'>
          <action name='secret'><param name='program'>secret</param></action>
          <action name='login' method='signIn'><param name='program'>login</param></action>
        </package>
        <package name='admin' namespace='/admin' extends='base'>
          <action name='purge'><param name='program'>purge</param></action>
        </package>
        <package name='finance' namespace='/finance' extends='admin' strict-method-invocation='false'>
          <action name='budget'><param name='program'>budget</param></action>
          <action name='salaries'><param name='program'>salaries</param></action>
          <action name='plan_*' method='{1}'><param name='program'>plan</param></action>
          <action name='chained'><param name='program'>chained</param><result type='chain'>salaries</result></action>
          <action name='tagged'><param name='program'>tagged</param><result>/WEB-INF/tag.jsp</result></action>
        </package>
        <package name='payroll' namespace='/finance/payroll' extends='base'>
          <default-action-ref name='overview'/>
          <action name='overview'><param name='program'>overview</param></action>
        </package>
      </struts>
      """;

  private static final String FILTER =
      "<filter><filter-name>struts</filter-name><filter-class>org.apache.struts2.dispatcher.filter.StrutsPrepareAndExecuteFilter</filter-class></filter>"
          + "<filter-mapping><filter-name>struts</filter-name><url-pattern>/*</url-pattern></filter-mapping>";

  private static Tomcat bare;
  private static Tomcat guarded;
  private static Operator operator;
  private static String policy;

  @BeforeAll
  static void installObserveAndEnforce() {
    bare = new Tomcat(Flavor.TOMCAT_9, "struts-bare");
    bare.deploy("/shop", app()).start();
    guarded = new Tomcat(Flavor.TOMCAT_9, "struts");
    operator = new Operator(guarded);
    guarded.deploy("/shop", app());
    assertThat(operator.install("--dry-run").out()).contains("NEEDED for /shop");
    operator.install("--agent");
    Disk.write(
        guarded.policyFile(),
        Disk.read(guarded.policyFile())
            .replace("profile: handlers", "profile: struts2\n    roots: []"));
    guarded.withAgent().start();
    Stream.of("budget", "plan_list", "chained", "tagged")
        .forEach(action -> guarded.send(as("ann", "/finance/" + action + ".action")));
    Stream.of("budget", "plan_list")
        .forEach(action -> guarded.send(as("bob", "/finance/" + action + ".action")));
    guarded.send(as("ada", "/finance/payroll/overview.action"));
    Path inventory = guarded.journal().directory().resolve("programs.json");
    Await.until("it has an inventory", () -> Disk.read(inventory).contains("/finance/budget"));
    operator.enforceWhatWasObserved("/finance");
    policy = Disk.read(guarded.policyFile());
    assertThat(operator.doctor().out()).contains("No problems");
  }

  @AfterAll
  static void stop() {
    bare.close();
    guarded.close();
  }

  @Test
  void whatWasObservedWorksWithItsViewsAndStaticFiles() {
    assertThat(send(as("bob", "/finance/budget.action")).assertRan("made", "budget").reply().text())
        .contains("the view");
    send(as("bob", "/finance/x/y/budget")).assertRan("made", "budget");
    send(as("bob", "/finance/plan_list.action")).assertRan("made", "plan/list");
    send(as("ann", "/finance/chained.action")).assertRan("made", "chained", "made", "salaries");
    send(as("bob", "/css/site.css")).assertRan().assertStatus(200);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "/finance/salaries.action, salaries, /finance/salaries",
    "/finance/salaries, salaries, /finance/salaries",
    "/finance/budget.action/salaries.action, salaries, /finance/salaries",
    "/finance/salaries.action;budget.action, salaries, /finance/salaries",
    "/finance/budget.action?action:salaries=1, salaries, /finance/salaries",
    "/finance/budget.action?action:salaries!list.x=1, salaries/list, /finance/salaries/list",
    "/finance/salaries!raise.action, salaries/raise, /finance/salaries/raise",
    "/finance/salaries.action?method:raise, salaries/raise, /finance/salaries/raise",
    "/finance/budget!raise.action, budget/raise, /finance/budget/raise",
    "/finance/plan_raise.action, plan/raise, /finance/plan_raise",
    "/finance/budget!getSecret.action, budget/secret, /finance/budget/(others)",
    "/finance/plan_list!getSecret.action, plan/secret, /finance/plan_getSecret",
    "/finance/plan_list!raise.action, plan/raise, /finance/plan_raise",
    "/finance/plan_list.action?method:raise, plan/raise, /finance/plan_raise",
    "/css/secret.action, secret, /secret",
    "/finance/secret.action, secret, /secret",
    "/finance/purge.action, purge, /admin/purge",
    "/finance/payroll/budget.action, overview, /finance/payroll/overview"
  })
  void eachSpellingRunsWithoutSluiceAndIsRefusedBeforeTheActionIsMade(
      String target, String runs, String name) {
    Result.of(bare, as("bob", target)).assertRan("made", runs);
    send(as("bob", target))
        .assertRefused(name.startsWith("/finance") ? "folder_denied" : "outside_roots")
        .assertRecord("program", name, "user", "bob");
  }

  @ParameterizedTest
  @ValueSource(strings = {"chained", "tagged"})
  void anActionThatAPermittedOneCallsIsJudgedToo(String action) {
    assertThat(Result.of(bare, as("bob", "/finance/" + action)).ran()).contains("salaries");
    withPolicy(
        policy.replaceFirst(
            "(?s)\nfolders:.*?\naudit:",
            "\nfolders: {/finance: {read: {grant: [PUBLIC]}}, /finance/salaries: {read: {deny: [PUBLIC]}}}\naudit:"),
        () -> {
          Result result =
              send(as("bob", "/finance/" + action))
                  .assertRecord("outcome", "refused", "program", "/finance/salaries")
                  .assertStatus(403);
          assertThat(result.ran()).containsExactly("made", action);
        });
  }

  @Test
  void aLoginThatIsItselfAnActionWorks() {
    withPolicy(
        policy.replace(
            "profile: struts2",
            "profile: struts2\n    identity: {session: user}\n    open: [/login]\n    login-page: /login.action"),
        () -> {
          Supplier<Call> budget =
              () -> Call.get("/shop/finance/budget.action").header("X-Public", 1);
          Result anonymous = send(budget.get()).assertRecord("reason", "not_authenticated");
          assertThat(anonymous.ran()).isEmpty();
          assertThat(anonymous.reply().header("Location")).isEqualTo("/shop/login.action");
          Reply session =
              send(Call.get("/shop/login.action?user=bob").header("X-Public", 1))
                  .assertRan("made", "login")
                  .reply();
          send(budget.get().inSessionOf(session)).assertRan("made", "budget");
        });
  }

  @Test
  void urlRulesAreAProblemToDoctorAndTheirRecordSaysThatTheActionMayHaveRun() {
    withPolicy(
        policy.replace("profile: struts2", "path: /\n    identity: application"),
        () -> {
          assertThat(operator.doctor().out())
              .containsPattern("problem +/shop has Struts 2")
              .contains("profile: handlers");
          Result result = send(as("bob", "/finance/salaries.action"));
          assertThat(result.ran()).contains("salaries");
          assertThat(result.records())
              .extracting(record -> record.path("event").asText())
              .containsExactly("unchecked", "decision");
          assertThat(result.records().get(1).path("detail").asText())
              .contains("may already have run");
        });
  }

  @Test
  void withTheValveAloneTheAppIsRefusedUnlessItIsOnlyObserved() {
    try (Server alone =
        new Tomcat(Flavor.TOMCAT_9, "struts-valve")
            .withValve()
            .policy(policy)
            .deploy("/shop", app())
            .start()) {
      assertThat(alone.log()).contains("/shop is refused", "install --agent");
      Result refused =
          Result.of(alone, as("bob", "/finance/budget.action"))
              .assertRecord("reason", "internal_error")
              .assertStatus(503);
      assertThat(refused.ran()).isEmpty();
      alone.changePolicy(policy.replace("\nmode: enforce", "\nmode: observe"));
      Result.of(alone, as("bob", "/finance/salaries.action")).assertRan("made", "salaries");
      assertThat(alone.log()).contains("/shop cannot be observed");
    }
  }

  private static WebApp app() {
    return new WebApp()
        .packageOf(Runner.class)
        .packageOf(Ledger.class)
        .libraries(Built.libraries("struts"))
        .webXml(
            Probe.filter(TraceFilter.class, "/*") + Probe.filter(LoginFilter.class, "/*") + FILTER)
        .file("WEB-INF/classes/struts.xml", ACTIONS)
        .file("WEB-INF/view.jsp", "the view")
        .file("css/site.css", "p {}")
        .file(
            "WEB-INF/tag.jsp",
            "<%@ taglib prefix='s' uri='/struts-tags' %><s:action name='salaries' flush='false'/>");
  }

  /** Signed in by the application's own filter. */
  private static Call as(String user, String target) {
    return Call.post("/shop" + target).form("_username=" + user);
  }

  private static Result send(Call call) {
    return Result.of(guarded, call);
  }

  private static void withPolicy(String other, Runnable test) {
    guarded.changePolicy(other);
    try {
      test.run();
    } finally {
      guarded.changePolicy(policy);
    }
  }
}
