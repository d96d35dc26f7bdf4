package dev.sluice.cli.access;

import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.InventoryFile;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.App;
import dev.sluice.policy.Conventions;
import dev.sluice.policy.IdentitySource;
import dev.sluice.policy.Policy;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;

/** What the commands must know of apps whose programs are declared by the application. */
public final class HandlerApps {
  /** What is said of a dispatcher that Sluice cannot see into. */
  public static final String OPAQUE =
      "all its operations count as one program; an entry point can tell them apart, see docs/agent.md#entry-points";

  /** What is said where a page is shown as unused. */
  public static final String VIEWS =
      "a page counts as run, and is closed, only for callers who ask for it; a handler can still show it as its view";

  /** What is advised where every caller has looked anonymous. */
  public static final String UNSEEN_LOGIN =
      "if it has a login of its own, Sluice does not see that, so set its identity (docs/policy.md#who-is-asking) and observe again; if it has none, write identity: container";

  private HandlerApps() {}

  /**
   * Whether it relies on the profile's own way to learn the user, which a login filter may not
   * serve.
   */
  public static boolean mayMissLogin(App app) {
    return app.conventions().judgesHandlers()
        && app.identity().kind() == IdentitySource.Kind.APPLICATION;
  }

  /** Whether the app judges handlers, and takes no name from a caller besides. */
  public static boolean areAllOf(App app) {
    Conventions conventions = app.conventions();
    return conventions.judgesHandlers()
        && conventions.sources().isEmpty()
        && conventions.path() == null
        && app.entrypoints().isEmpty();
  }

  /** Whether the app judges handlers, and also the names that callers supply. */
  public static boolean areSomeOf(App app) {
    return app.conventions().judgesHandlers() && !app.conventions().sources().isEmpty();
  }

  /** Whether it is spelt as a method or a page is. */
  public static boolean looksLikeOne(String name) {
    return name.matches("(?s).*/([^/ (]+\\([^/ ]*\\)|[^/]*\\.jspx?)");
  }

  /**
   * Whether the application declares that name, or one beneath it. False of what a caller supplies.
   */
  public static boolean isDeclared(String name, App app, ProgramCatalog catalog) {
    if (!areSomeOf(app)) {
      return app.conventions().opensPrograms();
    }
    AppPrograms known = catalog.of(app.contextPath());
    return looksLikeOne(name)
        || (known != null && (known.lists(name) || !known.beneath(name).isEmpty()));
  }

  /** Whether it is a program that needs no login, and so no rule. */
  public static boolean isOpen(String name, App app) {
    return app.conventions().opensPrograms() && app.conventions().isOpen(name);
  }

  /** Whether any app can have an inventory. */
  public static boolean areIn(Policy policy) {
    return policy.rules().apps().stream().anyMatch(app -> app.conventions().opensPrograms());
  }

  /** For a command that can do without: it is empty, after a word, if it cannot be read. */
  public static ProgramCatalog inventoryIfReadable(Policy policy, Path journal, PrintWriter err) {
    try {
      return areIn(policy) ? new InventoryFile(journal).read() : ProgramCatalog.EMPTY;
    } catch (IOException e) {
      err.println(
          Escapes.terminal(
              "sluice: going on without the inventory of programs: " + Causes.describe(e)));
      return ProgramCatalog.EMPTY;
    }
  }
}
