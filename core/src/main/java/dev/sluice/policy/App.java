package dev.sluice.policy;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;

import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One guarded application, with its profile's defaults filled in. */
public final class App {
  private static final long DEFAULT_MAX_BODY = 2L << 30;
  private static final String DEFAULT_MESSAGE =
      "You may not run this program here. The attempt has been recorded.";

  /** With any other key an app names programs, and so must say where and from which roots. */
  private static final List<String> WITHOUT_PROGRAMS =
      PolicyKeys.of("approved data from trusted-proxies mode identity message");

  private final String contextPath;
  private final int line;
  private final boolean observes;
  private final Conventions conventions;
  private final List<String> roots;
  private final @Nullable String permissionsTable;
  private final IdentitySource identity;
  private final @Nullable Networks from;
  private final Networks trustedProxies;
  private final boolean listsProxies;
  private final @Nullable String guest;
  private final boolean authorizes;
  private final @Nullable Place access;
  private final boolean requiresParents;
  private final boolean ignoresCase;
  private final String message;
  private final long maxBody;
  private final @Nullable String profile;
  private final List<Entrypoint> entrypoints;
  private final List<String> origins;
  private final @Nullable String loginPage;
  private final @Nullable Approval approval;
  private final boolean namesNoProgram;

  App(
      Node node,
      String contextPath,
      boolean observeByDefault,
      PeopleReader people,
      Profiles profiles) {
    Section own = node.section(profiles.withFrameworks(PolicyKeys.APP));
    AppKeys app = new AppKeys(own, profiles.read(own.get("profile")));
    this.contextPath = contextPath;
    line = node.line();
    Node profileName = own.get("profile");
    profile = profileName != null && profileName.isText() ? profileName.text() : null;
    observes = own.either("mode", "observe", "enforce", observeByDefault);
    conventions = new Conventions(app, profiles.frameworks);
    entrypoints =
        Frozen.list(
            app.both("entrypoints").stream()
                .map(entry -> new Entrypoint(entry, contextPath))
                .collect(Collectors.toList()));
    Node approved = own.get("approved");
    approval = approved == null ? null : new Approval(approved);
    if (own.has("data")) {
      node.complain(
          "\"data\" goes inside approved, as in approved: {list: FILE, data: [/uploads]}");
    }
    namesNoProgram =
        (approved != null || own.has("from"))
            && node.map().stream().map(Node::key).allMatch(WITHOUT_PROGRAMS::contains);
    if (namesNoProgram) {
      roots = emptyList();
    } else if (conventions.judgesHandlers() && !own.has("roots")) {
      // Only what the application declares has a name, so no caller can put a program anywhere.
      roots = singletonList("/");
    } else {
      own.require("roots", "[/Folder], the folders whose programs may run");
      roots = PathReader.folders(own.list("roots"));
    }
    permissionsTable = tableName(app.get("permissions-table"));
    Node source = app.get("identity");
    identity =
        source == null ? IdentitySource.CONTAINER : IdentitySource.read(source, profiles.folder);
    from = Networks.from(own.get("from"));
    listsProxies = own.has("trusted-proxies");
    trustedProxies = identity.trustedProxies().and(Networks.proxies(own.get("trusted-proxies")));
    String guestName = own.text("guest");
    guest = guestName == null ? null : Principal.withoutPrefix(guestName);
    authorizes = own.flag("authorize", !namesNoProgram);
    access = access(own.get("read"), contextPath, people);
    requiresParents = app.flag("require-parents", false);
    ignoresCase = app.either("case", "insensitive", "sensitive", false);
    String text = app.holding("message").text("message");
    message = text == null ? DEFAULT_MESSAGE : text.trim().replaceAll("\\s+", " ");
    maxBody = app.holding("max-body").size("max-body", DEFAULT_MAX_BODY);
    origins = CorsOrigins.read(own.list("origins"));
    loginPage = loginPage(app.get("login-page"));
  }

  private static @Nullable String loginPage(@Nullable Node node) {
    String page = node == null ? null : node.text();
    if (node != null && page != null && !page.matches("/(?![/\\\\])[!-~]*")) {
      node.complain(
          "\"" + page + "\" is not a URL in the application; write one such as /login.action");
    }
    return page;
  }

  private static @Nullable String tableName(@Nullable Node node) {
    String name = node == null ? null : node.text();
    if (node != null
        && name != null
        && (name.contains("/") || Names.flaw("/" + name, FoundIn.PARAMETER) != null)) {
      node.complain("\"" + name + "\" is not one segment; write a name such as permissionsTable");
    }
    return name;
  }

  private static @Nullable Place access(
      @Nullable Node read, String contextPath, PeopleReader people) {
    return read == null
        ? null
        : new Place(
            "app " + contextPath,
            read.line(),
            Collections.emptyList(),
            people.rule(read),
            Rule.NONE);
  }

  /** {@code /} for the root context. */
  public String contextPath() {
    return contextPath;
  }

  public int line() {
    return line;
  }

  /** Whether what would be refused is recorded and let through. */
  public boolean observes() {
    return observes;
  }

  public Conventions conventions() {
    return conventions;
  }

  public List<String> roots() {
    return roots;
  }

  public @Nullable String permissionsTable() {
    return permissionsTable;
  }

  public IdentitySource identity() {
    return identity;
  }

  /** The networks that every request must come from; null for any. */
  public @Nullable Networks from() {
    return from;
  }

  /** Those that may say where a request comes from: its own, and those of its identity. */
  public Networks trustedProxies() {
    return trustedProxies;
  }

  /** Whether it has a {@code trusted-proxies} of its own. */
  public boolean listsProxies() {
    return listsProxies;
  }

  /** The user as whom anonymous requests are judged. */
  public @Nullable String guest() {
    return guest;
  }

  /** False if only the roots apply, and no folder rule. */
  public boolean authorizes() {
    return authorizes;
  }

  /** The rule on the application as a whole, if it has one. */
  public @Nullable Place access() {
    return access;
  }

  public boolean requiresParents() {
    return requiresParents;
  }

  public boolean ignoresCase() {
    return ignoresCase;
  }

  public String message() {
    return message;
  }

  /** As the policy names it. */
  public @Nullable String profile() {
    return profile;
  }

  /** Its own and its profile's. It cannot be guarded without them, and so not without the agent. */
  public List<Entrypoint> entrypoints() {
    return entrypoints;
  }

  /** The other sites whose pages may read a refusal, as browsers spell them. */
  public List<String> origins() {
    return origins;
  }

  /** Where in the application a browser is sent when it is refused for not being signed in. */
  public @Nullable String loginPage() {
    return loginPage;
  }

  public long maxBody() {
    return maxBody;
  }

  /** Null if any code may run. */
  public @Nullable Approval approval() {
    return approval;
  }

  /** Whether its code is approved, and nothing in its requests is judged. */
  public boolean onlyApproves() {
    return namesNoProgram && from == null;
  }

  /** Whether it is listed only for its code or its networks, and so has no roots. */
  public boolean namesNoProgram() {
    return namesNoProgram;
  }
}
