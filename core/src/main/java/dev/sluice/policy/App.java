package dev.sluice.policy;

import dev.sluice.name.Names;
import dev.sluice.name.Origin;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One guarded application, with its profile's defaults filled in. */
public final class App {
  private static final long DEFAULT_MAX_BODY = 2L << 30;
  private static final String DEFAULT_MESSAGE =
      "You may not run this program here. The attempt has been recorded.";

  private final String contextPath;
  private final int line;
  private final boolean observes;
  private final Naming naming;
  private final List<String> roots;
  private final @Nullable String permissionsTable;
  private final IdentitySource identity;
  private final @Nullable String guest;
  private final boolean authorizes;
  private final @Nullable Place access;
  private final boolean requiresParents;
  private final boolean ignoresCase;
  private final boolean deniesAsSas;
  private final String message;
  private final long maxBody;

  App(Node node, String contextPath, boolean observeByDefault, PeopleReader people) {
    Section app = node.section(PolicyKeys.APP);
    Profile profile = Profile.read(app.get("profile"));
    this.contextPath = contextPath;
    line = node.line();
    observes = app.either("mode", "observe", "enforce", observeByDefault);
    naming = new Naming(app, profile);
    app.require("roots", "[/Folder], the folders whose programs may run");
    roots = PathReader.folders(app.list("roots"));
    permissionsTable = tableName(app.get("permissions-table"));
    Node source = app.get("identity");
    IdentitySource usual = profile.isSas() ? IdentitySource.APPLICATION : IdentitySource.CONTAINER;
    identity = source == null ? usual : IdentitySource.read(source);
    String guestName = app.text("guest");
    guest = guestName == null ? null : Principal.withoutPrefix(guestName);
    authorizes = app.flag("authorize", true);
    access = access(app.get("read"), contextPath, people);
    requiresParents = app.flag("require-parents", false);
    ignoresCase = app.either("case", "insensitive", "sensitive", profile.isSas());
    deniesAsSas = app.either("denial", "sas", "http", profile == Profile.SAS9);
    String text = app.text("message");
    message = text == null ? DEFAULT_MESSAGE : text.trim().replaceAll("\\s+", " ");
    maxBody = app.size("max-body", DEFAULT_MAX_BODY);
  }

  private static @Nullable String tableName(@Nullable Node node) {
    String name = node == null ? null : node.text();
    if (node != null
        && name != null
        && (name.contains("/") || Names.flaw("/" + name, Origin.PARAMETER) != null)) {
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

  public Naming naming() {
    return naming;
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

  public boolean deniesAsSas() {
    return deniesAsSas;
  }

  public String message() {
    return message;
  }

  public long maxBody() {
    return maxBody;
  }
}
