package dev.sluice.inventory;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.sluice.handler.Program;
import dev.sluice.status.JsonObject;
import java.io.IOException;
import java.io.StringWriter;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** An inventory as it is stored: one line of JSON in ASCII. */
public final class CatalogJson {
  private static final int VERSION = 1;
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private CatalogJson() {}

  public static String format(Catalog catalog) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      json.writeArrayFieldStart("apps");
      for (AppPrograms app : catalog.apps()) {
        json.writeStartObject();
        json.writeStringField("app", app.app);
        write(json, "declared", app.declared);
        write(json, "waiting", app.waiting);
        json.writeArrayFieldStart("programs");
        for (ListedProgram listed : app.entries) {
          write(json, listed);
        }
        json.writeEndArray();
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return text.toString();
  }

  public static Catalog parse(String text) throws IOException {
    try (JsonParser json = JSON.createParser(text)) {
      JsonObject root = JsonObject.read(json, "the inventory");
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
      return new Catalog(apps);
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
            json.flag("opaque")),
        json.text("source"),
        Instant.parse(json.text("since")),
        json.number("runs"),
        json.has("last_run") ? Instant.parse(json.text("last_run")) : null);
  }

  private static void write(JsonGenerator json, ListedProgram listed) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", listed.name());
    json.writeStringField("source", listed.source);
    json.writeStringField("kind", listed.program.kind());
    write(json, "methods", listed.program.httpMethods());
    json.writeBooleanField("opaque", listed.program.isOpaque());
    json.writeStringField("since", listed.since.toString());
    json.writeNumberField("runs", listed.runs);
    json.writeStringField("last_run", Objects.toString(listed.lastRun, null));
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, String field, Collection<String> texts)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(texts.toArray(new String[0]), 0, texts.size());
  }
}
