package dev.sluice.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keeps the schema's keys and the manual in step. */
class ReferenceTest {
  private static final Path DOCS = Path.of("../docs");

  private final JsonNode schema = Run.sluice("schema").json();

  ReferenceTest() throws IOException {}

  @Test
  void theManualNamesEveryKeyAndEveryValue() throws IOException {
    Set<String> documented = new HashSet<>();
    try (Stream<Path> pages = Files.list(DOCS)) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        String prose = Files.readString(page).replaceAll("(?s)```.*?```", "");
        codeIn(prose).forEach(code -> documented.addAll(List.of(code.split("[^\\w-]+"))));
      }
    }
    Set<String> words = new TreeSet<>();
    schema.findValues("properties").forEach(keys -> keys.fieldNames().forEachRemaining(words::add));
    schema
        .findValues("definitions")
        .get(0)
        .findValues("enum")
        .forEach(values -> values.forEach(value -> words.add(value.asText())));

    assertThat(words).contains("approved", "sas-replay", "struts2");
    assertThat(words.stream().filter(word -> !documented.contains(word))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Top-level keys, ''", "An app, /definitions/app"})
  void theReferenceHasARowForEachKeyAndForNoOther(String heading, String section)
      throws IOException {
    String text =
        Files.readString(DOCS.resolve("policy.md"))
            .split("\n## " + heading + "\n")[1]
            .split("\n#")[0];
    Stream<String> rows =
        text.lines()
            .filter(line -> line.startsWith("| `"))
            .flatMap(row -> codeIn(row.split("\\|")[1]));

    assertThat(rows.distinct())
        .containsExactlyInAnyOrderElementsOf(
            schema.at(section + "/properties").properties().stream()
                .map(Map.Entry::getKey)
                .toList());
  }

  private static Stream<String> codeIn(String text) {
    return Pattern.compile("`([^`\n]+)`").matcher(text).results().map(code -> code.group(1));
  }
}
