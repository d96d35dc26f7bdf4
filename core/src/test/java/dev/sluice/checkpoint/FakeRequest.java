package dev.sluice.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.decision.Reason;
import dev.sluice.decision.Rulebook;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.event.Outcome;
import dev.sluice.event.Receipt;
import dev.sluice.finder.ArgumentNames;
import dev.sluice.finder.HiddenFields;
import dev.sluice.handler.Inventory;
import dev.sluice.handler.WebApplication;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.Policy;
import dev.sluice.policy.TestPolicies;
import dev.sluice.request.BodyHeaders;
import dev.sluice.request.ContainerBody;
import dev.sluice.request.FieldSink;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.Spool;
import dev.sluice.request.SpoolBudget;
import dev.sluice.request.UnreadableRequest;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One request to {@code /app}, with no container. It keeps what was recorded and answered. */
final class FakeRequest implements Exchange, Audit, ContainerBody {
  static final String RULES =
      """
      default: {read: {grant: [PUBLIC]}, write: {grant: [user:ada]}}
      folders: {/Fin/plans: {read: {deny: [PUBLIC], grant: [user:ann]}}}
      """;

  final GuardedApp app;
  final GuardedRequest guarded = new GuardedRequest(this, this);
  final List<Event> records = new ArrayList<>();
  final Map<String, String> answerHeaders = new HashMap<>();
  final List<Outcome> counted = new ArrayList<>();
  HiddenFields hidden;
  int status;
  Charset queryCharset = UTF_8;
  String bodyEncoding;
  WebApplication application;
  Inventory inventory;
  String obstacle;
  int answers;
  int logins;
  Login login = Login.CHALLENGED;
  String answerBody;
  String answerType;
  boolean canAnswer = true;
  boolean onOwnThread = true;
  String peer = "192.0.2.1";
  String relayed;
  String remembered;
  Object session;
  int uncheckedCount;
  final List<Boolean> ends = new ArrayList<>();

  /** Whose password came with the request, and how often it was checked as a login. */
  String password;

  int passwordChecks;

  boolean bodyRead;
  boolean journalFull;
  boolean breaksOff;
  State bodyState = State.UNREAD;
  Map<String, String[]> parsedParameters = Map.of();
  List<String> parsedFiles = List.of();

  private final String method;
  private final String[] target;
  private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private String user;
  private byte[] body = {};

  /** The app's keys are in YAML's flow style; the line is such as {@code GET /run?p=/Fin/a}. */
  FakeRequest(String keys, String line) {
    this(keys, "", line);
  }

  FakeRequest(String keys, String more, String line) {
    this(app(keys, RULES + more), line);
  }

  FakeRequest(GuardedApp app, String line) {
    this.app = app;
    method = line.split(" ")[0];
    target = line.split(" ", 2)[1].split("\\?", 2);
  }

  static GuardedApp app(String keys, String rest) {
    Policy policy = TestPolicies.read("apps: {/app: {roots: [/Fin], " + keys + "}}\n" + rest);
    return new GuardedApp(policy, new Rulebook(policy.rules()).judge("/app"));
  }

  FakeRequest as(String name) {
    user = name;
    return this;
  }

  FakeRequest header(String name, String value) {
    headers.computeIfAbsent(name, n -> new ArrayList<>()).add(value);
    return this;
  }

  FakeRequest body(String type, String text) {
    body = text.getBytes(UTF_8);
    return header("Content-Type", type);
  }

  FakeRequest form(String text) {
    return body("application/x-www-form-urlencoded", text);
  }

  enum Passage {
    PROCEED,
    STOP,
    WITHHOLD_NAMES
  }

  Passage passage(Clearance clearance) {
    hidden = clearance.hidden();
    if (hidden != null) {
      return Passage.WITHHOLD_NAMES;
    }
    return clearance == Clearance.FULL ? Passage.PROCEED : Passage.STOP;
  }

  Passage enter() throws IOException {
    return passage(guarded.enter(app));
  }

  /** Reaches the servlet, with the user whom the filters have signed in. */
  Passage reachServlet(String signedIn) throws IOException {
    return passage(
        guarded.execute(app, new Target(Dispatch.Kind.REQUEST, path(), query(), signedIn, null)));
  }

  Passage dispatch(Dispatch.Kind kind, String to, String signedIn) throws IOException {
    String[] parts = to.split("\\?", 2);
    return passage(
        guarded.execute(
            app,
            new Target(kind, parts[0], parts.length > 1 ? parts[1] : query(), signedIn, null)));
  }

  /** Calls the policy's first entry point. Returns the incident, or null if the program may run. */
  String call(String program, String signedIn) {
    Entrypoint entrypoint = app.policy().entrypoints().get(0);
    return guarded.admitPrograms(
        app,
        ArgumentNames.of(
            app.settings(),
            app.judge()::hasRulesFor,
            app.judge().networks()::limitFolderOf,
            entrypoint,
            null,
            List.of(program)),
        signedIn == null ? null : new Target(null, null, null, signedIn, null));
  }

  /**
   * Each record's event or outcome, reason, permission and program, with any other names after a
   * plus.
   */
  List<String> summaries() {
    return records.stream()
        .map(
            event ->
                Stream.concat(
                        Stream.of(
                            event.name().equals(Event.DECISION)
                                ? event.get(Field.OUTCOME)
                                : event.name(),
                            event.get(Field.REASON),
                            event.get(Field.PERMISSION),
                            event.get(Field.PROGRAM)),
                        event.also().stream().map(name -> "+" + name))
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public String contextPath() {
    return "/app";
  }

  @Override
  public String path() {
    return target[0];
  }

  @Override
  public String query() {
    return target.length > 1 ? target[1] : null;
  }

  @Override
  public Charset queryCharset() {
    return queryCharset;
  }

  @Override
  public String bodyEncoding() {
    return bodyEncoding;
  }

  @Override
  public List<String> headers(String name) {
    return headers.getOrDefault(name, List.of());
  }

  @Override
  public String client() {
    return "192.0.2.1";
  }

  @Override
  public String peer() {
    return peer;
  }

  @Override
  public String relayedClient() {
    return relayed;
  }

  @Override
  public List<String> headerNames() {
    return List.copyOf(headers.keySet());
  }

  @Override
  public ContainerBody body() {
    return this;
  }

  @Override
  public BodyHeaders headers() {
    return new BodyHeaders(headers("Content-Type"), List.of(), body.length);
  }

  @Override
  public State scanIfUnread(BodyHeaders about, RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException {
    if (bodyState == State.UNREAD) {
      bodyRead = true;
      try (Spool spool = new Spool(new SpoolBudget(Path.of("target"), 1 << 20))) {
        scanner.scanBody(about, new ByteArrayInputStream(body), spool, sink);
      }
    }
    if (breaksOff) {
      throw new EOFException();
    }
    return bodyState;
  }

  @Override
  public Map<String, String[]> parsedParameters() {
    return parsedParameters;
  }

  @Override
  public List<String> parsedFiles() {
    return parsedFiles;
  }

  @Override
  public Caller containerCaller() {
    return new Target(null, null, null, user, null);
  }

  @Override
  public Caller presentedCaller() {
    return new Target(null, null, null, user == null ? password : user, null);
  }

  @Override
  public Caller authenticatedCaller() {
    passwordChecks++;
    return presentedCaller();
  }

  @Override
  public Login logIn() {
    logins++;
    user = login == Login.SIGNED_IN ? password : user;
    return login;
  }

  @Override
  public Object sessionAttribute(String name) {
    if (session == null) {
      throw new IllegalStateException("the session store is down");
    }
    return name.equals("my.account") ? session : null;
  }

  @Override
  public String rememberedUser() {
    return remembered;
  }

  @Override
  public void remember(String name) {
    remembered = name;
  }

  @Override
  public void answer(Answer answer) {
    answers++;
    answerBody = UTF_8.decode(answer.body()).toString();
    answerType = answer.contentType();
    status = answer.status();
    answer.setHeaders(answerHeaders::put);
  }

  @Override
  public boolean isServedByThisThread() {
    return onOwnThread;
  }

  @Override
  public boolean canAnswerNow() {
    return canAnswer;
  }

  @Override
  public Policy policy() {
    return app.policy();
  }

  @Override
  public Receipt record(Event event) {
    records.add(event);
    return new Receipt("incident-" + records.size(), !journalFull);
  }

  @Override
  public void count(String app, Outcome outcome, Reason reason) {
    counted.add(outcome);
  }

  @Override
  public void countUnchecked() {
    uncheckedCount++;
  }

  @Override
  public void noteEnd(String contextPath, boolean hadName) {
    ends.add(hadName);
  }

  @Override
  public WebApplication application() {
    return application;
  }

  @Override
  public Inventory inventory() {
    return inventory;
  }

  @Override
  public void noteObstacle(String contextPath, String why) {
    obstacle = why;
  }
}
