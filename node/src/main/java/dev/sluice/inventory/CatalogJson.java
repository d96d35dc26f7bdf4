package dev.sluice.inventory;

import static java.util.Collections.emptyList;

import dev.sluice.handler.Program;
import dev.sluice.status.JsonObject;
import dev.sluice.text.Json;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** An inventory as it is stored: one line of JSON in ASCII. */
public final class CatalogJson {
  private static final int VERSION = 1;

  private CatalogJson() {}

  public static String format(ProgramCatalog catalog) {
    return new Json()
        .put("version", VERSION)
        .put("apps", catalog.apps(), CatalogJson::of)
        .toString();
  }

  public static ProgramCatalog parse(String text) throws IOException {
    try {
      JsonObject root = JsonObject.parse(text, "the inventory");
      if (root.number("version") != VERSION) {
        throw new IOException(
            "the inventory has version " + root.number("version") + ", which needs a newer Sluice");
      }
      List<AppPrograms> apps = new ArrayList<>();
      for (JsonObject app : root.list("apps", JsonObject.class)) {
        List<ListedProgram> programs = new ArrayList<>();
        for (JsonObject program : app.list("programs", JsonObject.class)) {
          programs.add(read(program));
        }
        apps.add(
            new AppPrograms(
                app.text("app"),
                app.list("declared", String.class),
                app.list("waiting", String.class),
                programs));
      }
      return new ProgramCatalog(apps);
    } catch (DateTimeException e) {
      throw new IOException("the inventory has a time that cannot be read", e);
    }
  }

  private static ListedProgram read(JsonObject json) throws IOException {
    return new ListedProgram(
        new Program(
            json.text("name"),
            json.text("kind"),
            json.list("methods", String.class),
            json.flag("opaque"),
            json.has("aliases") ? json.list("aliases", String.class) : emptyList()),
        json.text("source"),
        Instant.parse(json.text("since")),
        json.number("runs"),
        json.has("last_run") ? Instant.parse(json.text("last_run")) : null);
  }

  private static Json of(AppPrograms app) {
    return new Json()
        .put("app", app.app)
        .put("declared", app.declared)
        .put("waiting", app.waiting)
        .put("programs", app.entries, CatalogJson::of);
  }

  private static Json of(ListedProgram listed) {
    Json json =
        new Json()
            .put("name", listed.name())
            .put("source", listed.source)
            .put("kind", listed.program.kind())
            .put("methods", listed.program.httpMethods())
            .put("opaque", listed.program.isOpaque())
            .put("since", listed.since)
            .put("runs", listed.runs)
            .put("last_run", listed.lastRun);
    return listed.program.aliases().isEmpty()
        ? json
        : json.put("aliases", listed.program.aliases());
  }
}
