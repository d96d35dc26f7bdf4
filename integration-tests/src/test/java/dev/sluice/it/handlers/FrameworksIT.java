package dev.sluice.it.handlers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** From {@code install} to enforcing on each framework, with no edit but the mode. */
class FrameworksIT {
  private static final Shop SERVLETS = new Shop("/servlets", null, Traffic.SERVLETS, "servlets");

  /** One of its pages reads the parameter "report", which must not leave the rest unguarded. */
  private static final Shop WITH_REPORTS =
      new Shop("/mixed", null, Traffic.SERVLETS, "servlets", "reports");

  private static final Shop SPRING_4 =
      new Shop("/spring4", "spring-4", Traffic.SPRING_WITH_SUFFIXES, "spring");

  private final List<Server> started = new ArrayList<>();

  @AfterEach
  void stop() {
    started.forEach(Server::kill);
  }

  @TestFactory
  Stream<DynamicTest> theValveAloneGuardsServletsAndPages() {
    return follow(Flavor.TOMCAT_9, "handlers-valve", false, SERVLETS, WITH_REPORTS);
  }

  @TestFactory
  @Wide
  Stream<DynamicTest> theOldestVersions() {
    return follow(
        Flavor.TOMCAT_9,
        "handlers",
        true,
        // The first 3.2 itself answers 404 to that path parameter.
        new Shop(
            "/spring320", "spring-3.2.0", Traffic.SPRING_WITH_SUFFIXES.without(";x=1"), "spring"),
        new Shop("/spring3", "spring-3", Traffic.SPRING_WITH_SUFFIXES, "spring"),
        new Shop("/spring3old", "spring-3", Traffic.SPRING_2_5, "spring", "spring-old"),
        SPRING_4,
        new Shop("/struts12", "struts-1.2", Traffic.STRUTS_1, "struts1"),
        new Shop("/struts13", "struts-1.3", Traffic.STRUTS_1, "struts1"),
        new Shop("/struts231", "struts-2.3.1", Traffic.STRUTS_2_3, "struts2", "struts2.3"),
        new Shop("/struts23", "struts-2.3", Traffic.STRUTS_2_3, "struts2", "struts2.3"),
        new Shop("/jersey2", "jersey-2", Traffic.JAX_RS, "jaxrs", "jersey"),
        new Shop("/resteasy3", "resteasy-3", Traffic.JAX_RS, "jaxrs", "resteasy"),
        new Shop("/cxf3", "cxf-3", Traffic.CXF, "jaxrs", "jaxws", "cxf"),
        new Shop("/metro2", "metro-2", Traffic.JAX_WS, "jaxws", "metro"));
  }

  @TestFactory
  @Wide
  Stream<DynamicTest> theNewestVersions() {
    return follow(
        Flavor.TOMCAT_11,
        "handlers",
        true,
        SERVLETS,
        new Shop("/spring6", "spring-boot-mvc", Traffic.SPRING, "spring"),
        new Shop("/spring7", "spring-7", Traffic.SPRING, "spring"),
        new Shop("/struts7", "struts-7", Traffic.STRUTS_2, "struts2", "struts7"),
        new Shop("/jersey4", "jersey-4", Traffic.JAX_RS, "jaxrs", "jersey"),
        new Shop("/resteasy7", "resteasy-7", Traffic.JAX_RS, "jaxrs", "resteasy"),
        new Shop("/cxf4", "cxf-4", Traffic.CXF, "jaxrs", "jaxws", "cxf"),
        new Shop("/metro4", "metro-4", Traffic.JAX_WS, "jaxws", "metro"));
  }

  @Test
  void withoutTheAgentAFrameworkIsRefusedAndTheStatusSaysWhy() {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "handlers-unhooked").withValve();
    SPRING_4.deployTo(tomcat);
    started.add(
        tomcat
            .policy(
                "version: 1\napps: {/spring4: {profile: handlers}}\ndefault: {read: {grant: [PUBLIC]}}\n")
            .start());

    Result result = Result.of(tomcat, Call.get("/spring4/orders/1").as("ann")).assertStatus(503);

    assertThat(result.ran()).isEmpty();
    result.assertRecord(
        "reason",
        "internal_error",
        "rule",
        "it uses Spring MVC, whose handlers only the agent can see");
    Await.until(
        "the status says so",
        () ->
            Command.sluice(tomcat.base, "status", "--policy", tomcat.policyFile())
                .out()
                .contains("/spring4 is refused, because it uses Spring MVC"));
  }

  private Stream<DynamicTest> follow(Flavor flavor, String name, boolean agent, Shop... all) {
    List<Shop> shops = List.of(all);
    Tomcat guarded = new Tomcat(flavor, name);
    Tomcat bare = new Tomcat(flavor, name + "-bare");
    shops.forEach(shop -> shop.deployTo(guarded));
    Disk.copy(guarded.base.resolve("webapps"), bare.base.resolve("webapps"));
    Command install =
        agent
            ? Command.sluice(guarded.base, "install", "--agent", guarded.base)
            : Command.sluice(guarded.base, "install", guarded.base);
    assertThat(install.status()).as("%s", install).isZero();
    started.add(bare.start());
    started.add((agent ? guarded.withAgent() : guarded).start());
    Route route = new Route(guarded, bare, Call::as);
    shops.forEach(shop -> route.observe(shop.path(), shop.traffic()));
    route.enforceSuggestion();
    return shops.stream()
        .flatMap(
            shop ->
                Stream.concat(
                    route.checks(shop.path(), shop.traffic()),
                    Stream.of(
                        DynamicTest.dynamicTest(
                            shop + " serves its files",
                            () ->
                                assertThat(
                                        guarded
                                            .send(Call.get(shop + "/style.css").as("bob"))
                                            .text())
                                    .isEqualTo("the style\n")))));
  }
}
