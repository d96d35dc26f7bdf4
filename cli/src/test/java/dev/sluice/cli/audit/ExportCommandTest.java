package dev.sluice.cli.audit;

import static dev.sluice.cli.audit.Site.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.decision.Reason;
import dev.sluice.event.Event;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportCommandTest {
  private Site site;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    site = new Site(folder, "", "");
  }

  private JsonNode export(String format) throws IOException {
    return site.audit("export", "--format", format).json();
  }

  @ParameterizedTest
  @CsvSource({
    "refused, outside_roots, 2, 2, denied",
    "refused, folder_denied, 2, 26, denied",
    "refused, malformed_name, 2, 25, denied",
    "refused, internal_error, 2, 27, denied",
    "would_refuse, folder_denied, 3, 15, allowed",
    "allowed, , 1, 1, allowed"
  })
  void mapsOutcomes(String outcome, String reason, int action, int disposition, String type)
      throws Exception {
    String id = site.record(refusal("ann", "/p").outcome(outcome).reason(reason).rule("r")).get(0);

    JsonNode ocsf = export("ocsf");
    assertThat(
            List.of(
                ocsf.get("action_id").asInt(),
                ocsf.get("disposition_id").asInt(),
                ocsf.get("type_uid").asInt()))
        .containsExactly(action, disposition, 600199);
    assertThat(
            Stream.of("/actor/user/name", "/web_resources/0/name", "/metadata/uid")
                .map(path -> ocsf.at(path).asText()))
        .containsExactly("ann", "/p", id);
    JsonNode ecs = export("ecs");
    assertThat(
            Stream.of("/event/type/1", "/user/name", "/source/ip", "/rule/id")
                .map(path -> ecs.at(path).asText()))
        .containsExactly(type, "ann", "192.0.2.7", "r");
  }

  @ParameterizedTest
  @CsvSource({
    "::1, true",
    "0:0:0:0:0:0:0:1, true",
    "unknown, false",
    "1.2.3.999, false",
    "1:::2, false",
    "a:b, false"
  })
  void onlyAnAddressIsAnIp(String client, boolean isIp) throws Exception {
    site.record(refusal("ann", "/p").client(client));

    assertThat(export("ecs").get("source").has("ip")).isEqualTo(isIp);
  }

  @Test
  void csvCellsAreNeverFormulas() throws Exception {
    site.record(
        Stream.of(
                "=1+1", "+1", "-1", "@SUM(A1)", "  =1", "\t=1", "a\",=1\r\n=2", "/Gr\u00fc\u00dfe")
            .map(name -> refusal("ann", name))
            .toArray(Event.Builder[]::new));

    List<CSVRecord> rows =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(site.audit("export", "--format", "csv").out()))
            .getRecords();

    assertThat(rows)
        .map(row -> row.get("program").replace('\\', '~'))
        .containsExactly(
            "'=1+1",
            "'+1",
            "'-1",
            "'@SUM(A1)",
            "'  =1",
            "~u0009=1",
            "a\",=1~u000d~u000a=2",
            "/Gr\u00fc\u00dfe");
  }

  @Test
  @EnabledIfSystemProperty(named = "sluice.ocsf.schema", matches = ".+")
  void ocsfIsValid() throws Exception {
    List<Event.Builder> events = new ArrayList<>();
    Stream.of(Reason.values())
        .forEach(reason -> events.add(refusal("ann", "/p").reason(reason.label())));
    events.add(Event.of("unchecked"));
    events.add(refusal(null, null).client("not an address").method("PROPFIND"));
    events.add(refusal("guest", "/\0\ud800" + "x".repeat(9000)).guest(true).client("::1"));
    events.add(
        refusal("ann", "/p")
            .outcome("allowed")
            .reason(null)
            .rule("r")
            .resource("jdbc:x")
            .roles(List.of("auditor"))
            .also(List.of("/q")));
    events.add(refusal("ann", "/p").outcome("would_refuse"));
    site.record(events.toArray(Event.Builder[]::new));
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(
                Files.readString(Path.of(System.getProperty("sluice.ocsf.schema"))),
                InputFormat.JSON);

    List<String> lines = site.audit("export", "--format", "ocsf").out().lines().toList();

    assertThat(lines)
        .hasSameSizeAs(events)
        .allSatisfy(line -> assertThat(schema.validate(line, InputFormat.JSON)).isEmpty());
    assertThat(schema.validate("{}", InputFormat.JSON)).isNotEmpty();
  }
}
