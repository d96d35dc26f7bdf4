package dev.sluice.testing.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.testing.Await;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A journal's directory, read as an outsider would: as JSON Lines. */
public record Journal(Path directory) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The records written after some moment. */
  public final class Mark {
    private final long before = lines().count();

    public List<JsonNode> records() {
      return lines().skip(before).map(Journal::parse).toList();
    }

    /** Those about requests. */
    public List<JsonNode> decisions() {
      return records().stream()
          .filter(record -> record.path("event").asText().matches("decision|unchecked"))
          .toList();
    }

    /** Waits for the first record of an event. */
    public JsonNode await(String event) {
      Predicate<JsonNode> wanted = record -> record.path("event").asText().equals(event);
      Await.until("a " + event + " record is written", () -> records().stream().anyMatch(wanted));
      return records().stream().filter(wanted).findFirst().orElseThrow();
    }
  }

  public Mark mark() {
    return new Mark();
  }

  public List<JsonNode> records() {
    return lines().map(Journal::parse).toList();
  }

  /** The id of each decision, a file at a time, so that millions fit. */
  public Stream<String> incidents() {
    return lines()
        .map(Journal::parse)
        .filter(record -> record.path("event").asText().equals("decision"))
        .map(record -> record.get("id").asText());
  }

  public long count(String event) {
    return lines()
        .map(Journal::parse)
        .filter(record -> record.path("event").asText().equals(event))
        .count();
  }

  /** Oldest first. */
  public List<Path> files() {
    return Disk.list(directory).stream()
        .filter(file -> file.toString().endsWith(".jsonl"))
        .toList();
  }

  /** Without a last line that is still being written. */
  private Stream<String> lines() {
    return files().stream()
        .map(Disk::read)
        .flatMap(text -> text.substring(0, text.lastIndexOf('\n') + 1).lines());
  }

  private static JsonNode parse(String line) {
    return Disk.call(() -> JSON.readTree(line));
  }
}
