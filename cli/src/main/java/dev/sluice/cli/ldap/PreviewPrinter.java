package dev.sluice.cli.ldap;

import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.ldap.Changes;
import dev.sluice.ldap.Copy;
import dev.sluice.ldap.LdapFailure;
import dev.sluice.text.Json;
import java.util.List;

/** Shows a {@link Preview}, to a person or as JSON. */
final class PreviewPrinter {
  private static final int MOST_SHOWN = 100;

  private final Preview preview;

  PreviewPrinter(Preview preview) {
    this.preview = preview;
  }

  static void describe(List<Changes.Change> changes, Terminal out) {
    out.list(changes, MOST_SHOWN, change -> "  " + change.user + " " + change.what);
  }

  static Json changeToJson(Changes.Change change) {
    return new Json().put("user", change.user).put("change", change.what);
  }

  void print(Terminal out) {
    for (Preview.Server server : preview.servers) {
      LdapFailure failure = server.failure;
      out.println(
          server.url
              + (failure == null ? ": read " + server.copy : ": FAILED: " + failure.getMessage()));
    }
    for (Preview.Group group : preview.groups) {
      out.println(
          "  "
              + group.name
              + ": "
              + Words.count(group.people, "member")
              + (group.refused == 0 ? "" : ", " + Words.number(group.refused) + " of them disabled")
              + "  ["
              + group.dn
              + "]");
    }
    preview.warnings.stream()
        .limit(MOST_SHOWN)
        .forEach(warning -> out.println("warning: " + warning));
    if (preview.warnings.size() > MOST_SHOWN) {
      out.println(
          "and "
              + Words.count(preview.warnings.size() - MOST_SHOWN, "more warning")
              + ", which --json lists");
    }
    out.println();
    compare(out);
  }

  Json toJson() {
    return new Json()
        .put("ok", preview.isSound())
        .put("servers", preview.servers, PreviewPrinter::serverToJson)
        .put("groups", preview.groups, PreviewPrinter::groupToJson)
        .put("warnings", preview.warnings)
        .put("last_success", preview.current == null ? null : preview.current.readAt())
        .put("changes", preview.changes, PreviewPrinter::changeToJson)
        .put("held_back", preview.sharpLoss);
  }

  private static Json serverToJson(Preview.Server server) {
    LdapFailure failure = server.failure;
    return new Json()
        .put("url", server.url)
        .put("hash", server.copy == null ? null : server.copy.hash())
        .put("cause", failure == null ? null : failure.kind().label())
        .put("message", failure == null ? null : failure.getMessage());
  }

  private static Json groupToJson(Preview.Group group) {
    return new Json()
        .put("name", group.name)
        .put("dn", group.dn)
        .put("members", group.people)
        .put("disabled", group.refused);
  }

  private void compare(Terminal out) {
    Copy current = preview.current;
    if (current == null) {
      out.println("This node has not synced yet, so there are no changes to list.");
      return;
    }
    out.println(
        "This node's copy: "
            + current
            + ", read "
            + DirectoryView.ageOf(current)
            + " ago at "
            + current.readAt());
    if (preview.fresh == null) {
      return;
    }
    if (preview.fresh.hash().equals(current.hash())) {
      out.println("Nothing would change.");
    } else if (preview.changes.isEmpty()) {
      out.println("The copy would change, but nobody would join or leave a group that both hold.");
    } else {
      out.println(Words.count(preview.changes.size(), "change") + ":");
      describe(preview.changes, out);
    }
    if (preview.sharpLoss != null) {
      out.println("The node holds such a copy back: " + preview.sharpLoss + ".");
      out.println("If that is right, run: sluice ldap accept");
    }
  }
}
