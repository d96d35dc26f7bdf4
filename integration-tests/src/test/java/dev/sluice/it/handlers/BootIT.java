package dev.sluice.it.handlers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.probe.Ran;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.WebApp;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Spring Boot as it configures itself, with a login in the application's own filter. */
@Wide
class BootIT {
  private static final Shop SHOP =
      new Shop(
          "",
          "spring-boot-mvc",
          Traffic.SPRING.without("GET /orders/page", "GET /orders/shortcut", "GET /pages/"),
          "spring",
          "boot");

  private final Server guarded = new Boot("handlers");
  private final Server bare = new Boot("handlers-bare");

  @AfterEach
  void stop() {
    guarded.kill();
    bare.kill();
  }

  @TestFactory
  Stream<DynamicTest> theRouteWorksAndTheErrorControllerIsNoProgram() {
    bare.start();
    guarded
        .policy(
            "version: 1\nmode: observe\nroles: [staff, auditor]\napps: {/: {profile: handlers}}\n")
        .withAgent()
        .start();
    Route route = new Route(guarded, bare, (call, user) -> call.header("X-User", user));
    route.observe("", SHOP.traffic());
    route.enforceSuggestion();

    Result missing =
        Result.of(
                guarded, Call.get("/missing").header("X-User", "bob").header("Accept", "text/html"))
            .assertRan()
            .assertStatus(404);
    assertThat(missing.reply().text()).contains("Whitelabel Error Page");
    return route.checks("", SHOP.traffic());
  }

  private static final class Boot extends Server {
    Boot(String name) {
      super(Flavor.SPRING_BOOT, name);
    }

    @Override
    protected List<String> launchArguments() {
      Path classes = base.resolve("app/WEB-INF/classes");
      List<Path> jars = new ArrayList<>(Built.libraries(SHOP.libraries()));
      Built.libraries("spring-boot").stream()
          .filter(jar -> jar.getFileName().toString().startsWith("tomcat-"))
          .forEach(jars::add);
      new WebApp().packageOf(Ran.class).writeTo(base.resolve("app"), true);
      jars.add(classes);
      SHOP.layOut(flavor, base.resolve("app"), classes, jars, new StringBuilder());
      String classPath =
          jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
      return List.of(
          "-cp", classPath, "shop.Main", "--server.address=127.0.0.1", "--server.port=" + port);
    }

    @Override
    protected String readyLine() {
      return "Started Main";
    }
  }
}
