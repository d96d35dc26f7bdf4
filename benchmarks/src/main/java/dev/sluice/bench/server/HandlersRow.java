package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Site;
import dev.sluice.bench.site.app.TrivialController;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.util.List;

/** What judging the handler costs a Spring MVC request that does nothing, on a pinned Tomcat. */
public final class HandlersRow implements Row {
  private static final List<Guarding> ALL =
      List.of(Guarding.BARE, Guarding.CONTROL, Guarding.AGENT);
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

  @Override
  public List<String> programsNeeded() {
    return List.of("wrk", "taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    try (Lineup<Guarding> lineup = new Lineup<>()) {
      for (Guarding guarding : ALL) {
        Tomcat tomcat = Site.tomcat("handlers", guarding, POLICY);
        tomcat.deploy("/shop", shop()).jvm("-XX:+UseSerialGC", "-XX:ActiveProcessorCount=1");
        lineup.start(guarding, tomcat);
        expect(guarding + "'s answer", "ran 1", tomcat.send(PERMITTED).text());
        expect(
            guarding + " ran another's handler",
            !guarding.bySluice(),
            tomcat.send(Call.get("/shop/orders/1/erase").as("ann")).text().startsWith("ran"));
        lineup.warmUp(
            guarding, effort, connections -> Wrk.run(Cores.ALL, tomcat, PERMITTED, connections));
        Cores.ALL.first().pin(tomcat);
      }
      Rounds<Guarding, Wrk> rounds =
          Rounds.of(effort.pick(20, 1), ALL, guarding -> turn(lineup.tomcat(guarding)));
      table
          .line("Pinned Spring MVC request, profile: handlers")
          .sluice(rounds.median(Guarding.AGENT, Wrk::perSecond), "a second")
          .beside("bare", rounds.median(Guarding.BARE, Wrk::perSecond), "a second")
          .control(rounds.ratio(Guarding.CONTROL, Guarding.BARE, Wrk::perSecond))
          .figure(
              rounds.ratio(Guarding.AGENT, Guarding.BARE, Wrk::perSecond),
              "of its throughput",
              Target.atLeast(0.97));
    }
  }

  private static Wrk turn(Tomcat tomcat) {
    Wrk burst = Wrk.run(Cores.ALL.last(), tomcat, PERMITTED, Wrk.CONNECTIONS);
    expect(tomcat + "'s refusals", 0L, burst.refused());
    return burst;
  }

  private static WebApp shop() {
    return new WebApp()
        .packageOf(TrivialController.class)
        .libraries(Site.jars("spring-(webmvc|web|context|aop|beans|expression|core|jcl)-\\d.*"))
        .webXml(DESCRIPTOR.formatted(TrivialController.class.getName()));
  }
}
