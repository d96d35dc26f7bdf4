package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Site;
import dev.sluice.bench.site.app.TrivialController;
import dev.sluice.bench.site.peers.RouteFilter;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.util.List;

/** What judging the handler costs a Spring MVC request that does nothing, on a pinned Tomcat. */
public final class HandlersRow implements Row {

  private static final Call PERMITTED = Call.get("/shop/orders/1").as("ann");
  private static final String POLICY =
      """
      version: 1
      apps: {/shop: {profile: handlers}}
      roles: [staff, auditor]
      folders:
        /orders: {read: {grant: [staff]}}
        /orders/{id}/erase: {read: {only: [auditor]}}
      """;
  private static final String DESCRIPTOR =
      """
      <servlet><servlet-name>mvc</servlet-name>
        <servlet-class>org.springframework.web.servlet.DispatcherServlet</servlet-class>
        <init-param><param-name>contextClass</param-name>
          <param-value>org.springframework.web.context.support.AnnotationConfigWebApplicationContext</param-value></init-param>
        <init-param><param-name>contextConfigLocation</param-name><param-value>%s</param-value></init-param>
      </servlet>
      <servlet-mapping><servlet-name>mvc</servlet-name><url-pattern>/</url-pattern></servlet-mapping>
      <security-constraint>
        <web-resource-collection><web-resource-name>all</web-resource-name>
          <url-pattern>/*</url-pattern></web-resource-collection>
        <auth-constraint><role-name>staff</role-name></auth-constraint>
      </security-constraint>
      <login-config><auth-method>BASIC</auth-method></login-config>
      """;

  private enum Setup {
    BARE(Guarding.BARE),
    CONTROL(Guarding.CONTROL),
    BY_HAND(Guarding.BARE),

    /** With no app in its policy. */
    IDLE_AGENT(Guarding.AGENT),
    AGENT(Guarding.AGENT);

    final Guarding guarding;

    Setup(Guarding guarding) {
      this.guarding = guarding;
    }
  }

  @Override
  public List<String> programsNeeded() {
    return List.of("taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    Contest<Setup> contest = Contest.of(List.of(Setup.values()), effort, HandlersRow::start);
    String work = "Pinned Spring MVC request: ";
    contest
        .share(0, Setup.BY_HAND, Setup.BARE)
        .report(table.line(work + "a filter written by hand"), "bare", null);
    contest
        .share(0, Setup.IDLE_AGENT, Setup.BARE)
        .report(table.line(work + "the agent with no app"), "bare", null);
    contest
        .share(0, Setup.AGENT, Setup.BARE)
        .report(table.line(work + "profile: handlers"), "bare", Target.atLeast(0.97))
        .control(contest.share(0, Setup.CONTROL, Setup.BARE).median());
  }

  private static List<Call> start(Setup setup, Lineup<Setup> lineup) {
    String policy = setup == Setup.IDLE_AGENT ? "version: 1\napps: {}" : POLICY;
    Tomcat tomcat = Site.tomcat("handlers-" + setup.name(), setup.guarding, policy);
    tomcat.deploy("/shop", shop(setup == Setup.BY_HAND ? Site.filter(RouteFilter.class) : ""));
    lineup.start(setup, tomcat);
    expect(setup + "'s answer", "ran 1", tomcat.send(PERMITTED).text());
    expect(
        setup + " ran another's handler",
        setup != Setup.AGENT && setup != Setup.BY_HAND,
        tomcat.send(Call.get("/shop/orders/1/erase").as("ann")).text().startsWith("ran"));
    return List.of(PERMITTED);
  }

  private static WebApp shop(String filter) {
    return new WebApp()
        .packageOf(RouteFilter.class)
        .packageOf(TrivialController.class)
        .libraries(Site.jars("spring-(webmvc|web|context|aop|beans|expression|core|jcl)-\\d.*"))
        .webXml(DESCRIPTOR.formatted(TrivialController.class.getName()) + filter);
  }
}
