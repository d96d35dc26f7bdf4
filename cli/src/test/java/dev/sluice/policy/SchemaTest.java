package dev.sluice.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.cli.Run;
import dev.sluice.config.PolicyReader;
import dev.sluice.framework.Frameworks;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the JSON Schema to the parser. It is in the parser's package to see {@link PolicyKeys}. */
class SchemaTest {
  private static final Path EVERY_KEY =
      Path.of("../core/src/test/resources/fixtures/policy-v1.yaml");

  private final JsonNode source = Run.sluice("schema").json();
  private final Schema schema =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(source);
  private final JsonNode policy = new YAMLMapper().readTree(EVERY_KEY.toFile());

  SchemaTest() throws IOException {
    ((ObjectNode) policy).put("require-end", false);
  }

  @Test
  void eachSectionHasTheParsersKeys() throws ReflectiveOperationException {
    List<Field> sections = new ArrayList<>(List.of(PolicyKeys.class.getDeclaredFields()));
    sections.addAll(List.of(Class.forName("dev.sluice.config.NodeKeys").getDeclaredFields()));
    for (Field section : sections) {
      section.setAccessible(true);
      String name = section.getName().toLowerCase(Locale.ROOT);
      List<Object> keys = new ArrayList<>((List<?>) section.get(null));
      if (name.equals("app") || name.equals("profile")) {
        Frameworks.ALL.forEach(framework -> keys.addAll(framework.keys()));
      }
      JsonNode described = name.equals("top") ? source : source.path("definitions").path(name);

      assertThat(described.path("properties").properties().stream().<Object>map(Map.Entry::getKey))
          .as(name)
          .containsExactlyInAnyOrderElementsOf(keys);
    }
  }

  @Test
  void bothAcceptAPolicyWithEveryKey() {
    assertThat(schema.validate(policy)).isEmpty();
    assertThat(parses()).isTrue();
  }

  @Test
  void theSchemaKnowsTheKeysForNames() throws IOException {
    Path folder = EVERY_KEY.resolveSibling("profile-v1");
    ObjectNode named =
        (ObjectNode) new YAMLMapper().readTree(folder.resolve("sluice.yaml").toFile());
    ObjectNode keys =
        (ObjectNode) new YAMLMapper().readTree(folder.resolve("server.yaml").toFile());
    ((ObjectNode) named.at("/apps/~1server"))
        .setAll(keys.remove(List.of("version", "description")));
    assertThat(schema.validate(named)).isEmpty();
    ((ObjectNode) named.at("/apps/~1server/names/0")).put("header", "X-Second-Source");
    assertThat(schema.validate(named)).isNotEmpty();
  }

  @Test
  void bothRejectAnUnknownKeyAndAValueOfTheWrongShapeAnywhere() {
    for (ObjectNode map : maps(policy).toList()) {
      for (String key : keysOf(map, "unknown")) {
        JsonNode original = map.get(key);
        map.putArray(key).addArray();
        assertThat(schema.validate(policy)).as(key).isNotEmpty();
        assertThat(parses()).as(key).isFalse();
        restore(map, key, original);
      }
    }
  }

  @Test
  void theSchemaNeverRejectsWhatTheParserAccepts() {
    for (ObjectNode map : maps(policy).toList()) {
      for (String key : keysOf(map)) {
        JsonNode original = map.remove(key);
        assertThat(schema.validate(policy).isEmpty() || !parses()).as("without " + key).isTrue();
        map.put(key, "nonsense");
        assertThat(schema.validate(policy).isEmpty() || !parses())
            .as("nonsense as " + key)
            .isTrue();
        restore(map, key, original);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/properties,''",
    "/definitions/app/properties,/apps/~1reports",
    "/definitions/audit/properties,/audit",
    "/definitions/agent/properties,/agent"
  })
  void theParserAcceptsEveryChoiceThatTheSchemaOffers(String inSchema, String inPolicy) {
    ObjectNode section = (ObjectNode) policy.at(inPolicy);
    for (Map.Entry<String, JsonNode> key : source.at(inSchema).properties()) {
      for (JsonNode choice : key.getValue().path("enum")) {
        section.set(key.getKey(), choice);
        assertThat(parses()).as(key.getKey() + ": " + choice).isTrue();
      }
    }
  }

  private boolean parses() {
    try {
      PolicyReader.read(policy.toString(), EVERY_KEY);
      return true;
    } catch (InvalidFile e) {
      return false;
    }
  }

  private static Stream<ObjectNode> maps(JsonNode node) {
    Stream<ObjectNode> inside = node.valueStream().flatMap(SchemaTest::maps);
    return node instanceof ObjectNode map ? Stream.concat(Stream.of(map), inside) : inside;
  }

  private static List<String> keysOf(ObjectNode map, String... more) {
    return Stream.concat(map.propertyStream().map(Map.Entry::getKey), Stream.of(more)).toList();
  }

  private static void restore(ObjectNode map, String key, JsonNode original) {
    if (original == null) {
      map.remove(key);
    } else {
      map.set(key, original);
    }
  }
}
