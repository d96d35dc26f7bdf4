package dev.sluice.checkpoint;

import static dev.sluice.checkpoint.Dispatch.Kind.INTERNAL;
import static dev.sluice.checkpoint.Dispatch.Kind.LOGIN_PAGE;
import static dev.sluice.checkpoint.Dispatch.Kind.REQUEST;
import static dev.sluice.checkpoint.FakeRequest.Passage.PROCEED;
import static dev.sluice.checkpoint.FakeRequest.Passage.STOP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.handler.Catalog;
import dev.sluice.handler.Component;
import dev.sluice.handler.Handler;
import dev.sluice.handler.HandlerFramework;
import dev.sluice.handler.HandlerHook;
import dev.sluice.handler.HookedCall;
import dev.sluice.handler.Inventory;
import dev.sluice.handler.Program;
import dev.sluice.handler.Resolution;
import dev.sluice.handler.ServletCall;
import dev.sluice.handler.WebApplication;
import dev.sluice.policy.Policy;
import dev.sluice.policy.TestPolicies;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.servlet.http.HttpServlet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An app that judges handlers, with one servlet, two pages and a framework. */
class HandlersTest {
  private static final String RULES =
      """
      default: {read: {grant: [PUBLIC]}}
      folders:
        /orders/erase(): {read: {deny: [PUBLIC]}}
        /orders/execute(): {read: {deny: [PUBLIC]}}
        /admin.jsp: {read: {deny: [PUBLIC]}}
        /export/service(): {read: {deny: [PUBLIC]}}
      """;

  private final List<String> ran = new ArrayList<>();
  private String rules = RULES;
  private FakeRequest request;

  public static final class Export extends HttpServlet {
    @Override
    public void service(
        javax.servlet.ServletRequest request, javax.servlet.ServletResponse response) {}
  }

  public static final class Dispatcher extends HttpServlet {}

  @ParameterizedTest
  @CsvSource({
    "false, true, STOP, whose handlers only the agent can see",
    "true, false, STOP, none of the methods that the agent hooks",
    "true, true, PROCEED,"
  })
  void aFrameworkWithoutItsHookIsRefused(
      boolean agent, boolean knownVersion, FakeRequest.Passage passage, String why)
      throws IOException {
    request = unhooked("");
    if (agent) {
      request.guarded.agentIsHere(true, (point, loader) -> knownVersion);
    }

    assertThat(request.enter()).isEqualTo(passage);
    assertThat(String.valueOf(request.obstacle)).contains(String.valueOf(why));
  }

  @Test
  void aPageIsAProgramOnlyUntilAHandlerHasBegun() throws IOException {
    begin("");
    assertThat(reach(INTERNAL, "admin", "/admin.jsp")).isEqualTo(STOP);

    begin("");
    assertThat(List.of(reach(REQUEST, "home", "/home.jsp"), reach(INTERNAL, "admin", "/admin.jsp")))
        .containsOnly(PROCEED);
    assertThat(reach(INTERNAL, "export", "/export")).isEqualTo(STOP);
    assertThat(request.summaries())
        .containsExactly("refused folder_denied read /export/service() +/home.jsp");
    assertThat(ran).containsExactly("/home.jsp");
  }

  @ParameterizedTest
  @CsvSource({
    "ERROR_PAGE, false, ",
    "ERROR_PAGE, true, incident-1",
    "LOGIN_PAGE, false, incident-1",
    "INTERNAL, false, incident-1"
  })
  void anErrorPageIsNoProgramUnlessTheCallerPicksItsMethod(
      Dispatch.Kind kind, boolean picked, String incident) throws IOException {
    begin("");
    assertThat(reach(kind, "dispatcher", "/error")).isEqualTo(PROCEED);

    assertThat(
            run(
                catalog ->
                    picked ? named(catalog, "erase").pickedByCaller() : named(catalog, "erase")))
        .isEqualTo(incident);
    assertThat(ran).isEmpty();
  }

  @Test
  void aTokenInAPagesNameIsNotRecorded() throws IOException {
    rules = "";
    begin("");

    assertThat(reach(REQUEST, "secret", "/secret")).isEqualTo(STOP);
    assertThat(request.summaries()).containsExactly("refused folder_denied read /a/(token).jsp");
  }

  @Test
  void theContainersLoginPageIsNoProgram() throws IOException {
    request = unhooked("").as(null);
    request.guarded.agentIsHere(true, (point, loader) -> true);

    assertThat(reach(LOGIN_PAGE, "export", "/export")).isNotEqualTo(STOP);
    assertThat(request.records).isEmpty();
  }

  @Test
  void anActionMayBeginForWhoeverMayRunOneOfItsMethods() throws IOException {
    begin("");

    assertThat(run(catalog -> catalog.gate("orders"))).isNull();
    assertThat(run(catalog -> named(catalog, "list"))).isNull();
    assertThat(run(catalog -> named(catalog, "list"))).isNull();
    assertThat(run(catalog -> named(catalog, "erase"))).isNotNull();
    assertThat(ran).containsOnlyOnce("/orders/list()").doesNotContain("/orders/erase()");
  }

  @Test
  void anOpenProgramNeedsNoLogin() throws IOException {
    begin(", open: ['/orders/erase()']");
    request.as(null);

    assertThat(run(catalog -> catalog.gate("orders"))).isNull();
    assertThat(run(catalog -> named(catalog, "erase"))).isNull();
    assertThat(request.passwordChecks).isZero();
    assertThat(run(catalog -> named(catalog, "list"))).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({
    "/orders/execute(), true",
    "/orders/list(), true",
    "/orders/erase(), false",
    "/orders, false"
  })
  void aFromBindsAnOpenMethodOnlyIfItIsOnTheWayToThatOne(String folder, boolean runs)
      throws IOException {
    rules = "folders: {'" + folder + "': {from: [10.0.0.0/8]}}";
    begin(", open: ['/orders/erase()']");
    request.as(null);
    String incident = run(catalog -> catalog.gate("orders"));
    assertThat(incident == null && run(catalog -> named(catalog, "erase")) == null).isEqualTo(runs);
    assertThat(ran.contains("/orders/erase()")).isEqualTo(runs);
  }

  @Test
  void aHandlerThatCannotBeNamedIsRefused() throws IOException {
    begin("");

    assertThat(run(catalog -> named(catalog, "missing"))).isNotNull();
    assertThat(request.summaries()).containsExactly("refused unknown_handler");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      text/xml                | true  | 500 | <faultcode>s:Client</faultcode><faultstring>a &lt; b Incident: incident-1<
      application/soap+xml    | false | 500 | <s:Value>s:Sender</s:Value>
      text/xml                | false | 403 | Incident: incident-1
      Application/JSON; v=1   | false | 403 | "id":"incident-1"
      """)
  void aRefusalSuitsWhatTheCallerSent(String type, boolean soapAction, int status, String text)
      throws IOException {
    begin(", message: a < b");
    request.header("Content-Type", type);
    if (soapAction) {
      request.header("SOAPAction", "");
    }

    run(catalog -> named(catalog, "erase"));

    assertThat(request.status).isEqualTo(status);
    assertThat(request.answerBody).contains(text);
  }

  @Test
  void anUnguardedApplicationsOwnCopyOfAFrameworkIsLeftAlone() throws Exception {
    begin("");
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader other =
        new URLClassLoader(
            new URL[] {Export.class.getProtectionDomain().getCodeSource().getLocation()}, null)) {
      Class<?> hooked = other.loadClass(Marker.class.getName());
      BiFunction<WebApplication, String, Resolution> unknown =
          (application, earlier) -> Resolution.unknown("x");
      Thread.currentThread().setContextClassLoader(other);

      assertThat(
              request.guarded.admitHandler(new Snapshot(request.policy()), hooked, unknown, null))
          .isNull();
      assertThat(
              request.guarded.admitHandler(
                  new Snapshot(request.policy()), String.class, unknown, null))
          .isNotNull();
    } finally {
      Thread.currentThread().setContextClassLoader(own);
    }
  }

  private interface Marker {}

  private static Resolution named(Catalog catalog, String method) {
    return Resolution.of(catalog.find(method), method);
  }

  private void begin(String keys) throws IOException {
    request = unhooked(keys);
    request.guarded.agentIsHere(true, (point, loader) -> true);
    assertThat(request.enter()).isEqualTo(PROCEED);
  }

  private FakeRequest unhooked(String keys) {
    Policy policy =
        TestPolicies.read(
            "apps: {/app: {profile: handlers, identity: container" + keys + "}}\n" + rules);
    FakeRequest made = new FakeRequest(new Snapshot(policy).app("/app"), "GET /x");
    made.inventory =
        new Inventory() {
          @Override
          public void deployed(String app, List<String> sources) {}

          @Override
          public void declare(String app, String source, List<Program> programs) {}

          @Override
          public void found(String app, String source, Program program) {}

          @Override
          public void ran(String app, String program) {
            ran.add(program);
          }
        };
    List<Component> servlets =
        List.of(
            new Component("export", Export.class, List.of("/export/*"), false, null),
            new Component("dispatcher", Dispatcher.class, List.of("/"), false, null),
            new Component("home", null, List.of(), false, "/home.jsp"),
            new Component("secret", null, List.of(), false, "/a/eyJhbGciOiJ9.eyJzdWIi-_.c2ln.jsp"),
            new Component("admin", null, List.of(), false, "/admin.jsp"));
    made.application =
        new WebApplication(
            "/app",
            getClass().getClassLoader(),
            servlets,
            List.of(),
            List.of(new Toy(null)),
            made.inventory);
    return keys.contains("open") ? made : made.as("ann");
  }

  private FakeRequest.Passage reach(Dispatch.Kind kind, String servlet, String path)
      throws IOException {
    return request.passage(
        request.guarded.execute(
            request.app,
            new ToServlet(kind, request.method(), servlet, path, request.application)));
  }

  private String run(Function<Catalog, Resolution> resolver) {
    Toy toy = new Toy(resolver);
    return request.guarded.admitHandler(
        new Snapshot(request.policy()),
        Toy.class,
        (application, earlier) ->
            application.resolve(toy, new HookedCall(toy.hooks.get(0), null, List.of(), null)),
        null);
  }

  private static final class Toy extends HandlerFramework {
    private final Function<Catalog, Resolution> resolver;

    Toy(Function<Catalog, Resolution> resolver) {
      super(
          "Toy",
          List.of(Dispatcher.class.getName()),
          List.of(new HandlerHook("toy.Adapter", "handle", 0, "")));
      this.resolver = resolver;
    }

    @Override
    public List<Handler> declared(HookedCall call) {
      return Stream.of("list", "erase")
          .map(
              method ->
                  new Handler("/orders", "toy.Orders", method)
                      .foundBy(method)
                      .inGroup("orders", "execute"))
          .toList();
    }

    @Override
    public Resolution resolve(HookedCall call, Catalog catalog) {
      return resolver.apply(catalog);
    }
  }

  private record ToServlet(
      Kind kind, String method, String servletName, String targetPath, WebApplication application)
      implements Dispatch, ServletCall {
    @Override
    public ServletCall servlet() {
      return this;
    }

    @Override
    public Class<?> servletClass() {
      return Object.class;
    }

    @Override
    public boolean hasFile(String path) {
      return false;
    }

    @Override
    public String targetQuery() {
      return null;
    }

    @Override
    public String user() {
      return null;
    }

    @Override
    public boolean hasRole(String role) {
      return false;
    }
  }
}
