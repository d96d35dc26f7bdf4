package dev.sluice.it.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.Ports;
import dev.sluice.testing.Rsyslog;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a security team sees of a node, through a real rsyslog and promtool. */
class SiemIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String SINK = "audit: {sinks: [syslog]}\n";

  @TempDir Path folder;

  @Test
  @Wide
  void everyRecordReachesAnRsyslogThatIsKilledInMidStream() throws Exception {
    try (Rsyslog rsyslog = new Rsyslog(Tools.rsyslog(), folder);
        Node node =
            new Node(
                Flavor.TOMCAT_9,
                "syslog",
                Node.RULES
                    + SINK
                    + rsyslog.settings("localhost").replace("}", ", max-size: 4KB}")
                    + "metrics: {file: "
                    + folder
                    + "/sluice.prom}\n")) {
      node.server.start();
      // Each of these characters takes six bytes in the record.
      String longOne = node.run("/Home/" + "%01".repeat(1900)).incident();
      awaitArrival(rsyslog, longOne);

      rsyslog.freeze();
      IntStream.range(0, 50).forEach(i -> node.refuse());
      long written = node.server.journal().records().size();
      Await.until(
          "they have been sent into the void",
          () -> metric("sluice_sink_position_records{sink=\"syslog\"}") >= written);
      rsyslog.close();
      String inOutage = node.refuse();
      Await.until("the outage shows", () -> metric("sluice_check_ok{check=\"sink syslog\"}") == 0);
      Await.until(
          "they count as unsent", () -> metric("sluice_sink_lag_records{sink=\"syslog\"}") > 50);
      rsyslog.start();
      awaitArrival(rsyslog, inOutage);

      Map<Long, JsonNode> arrived = new TreeMap<>();
      for (String line : rsyslog.lines()) {
        assertThat(line).startsWith("sluice 13 ");
        JsonNode record = JSON.readTree(line.split(" ", 5)[4]);
        arrived.put(record.get("seq").asLong(), record);
      }
      for (JsonNode record : node.server.journal().records().subList(0, (int) written + 1)) {
        JsonNode copy = arrived.get(record.get("seq").asLong());
        if (record.get("id").asText().equals(longOne)) {
          assertThat(record.toString().length()).isGreaterThan(4096);
          assertThat(copy.get("shortened").asBoolean()).isTrue();
          assertThat(copy.get("mac")).isEqualTo(record.get("mac"));
        } else {
          assertThat(copy).isEqualTo(record);
        }
      }
    }
  }

  @Test
  @Wide
  void metricsPassPromtoolAndShowAReceiverWithTheWrongName() throws Exception {
    Path promtool = Tools.promtool();
    int port = Ports.free();
    try (Rsyslog rsyslog = new Rsyslog(Tools.rsyslog(), folder);
        Node node =
            new Node(
                Flavor.TOMCAT_9,
                "metrics",
                Node.RULES
                    + SINK
                    + rsyslog.settings("127.0.0.1")
                    + "metrics: {file: %s/sluice.prom, listen: '127.0.0.1:%d'}\n"
                        .formatted(folder, port))) {
      node.server.start();
      node.refuse();
      node.refuse();
      assertThat(node.run("/Finance/a").status()).isEqualTo(200);
      String decisions = "sluice_decisions_total{app=\"/reports\",outcome=\"%s\",reason=\"%s\"}";
      Await.until("the run is counted", () -> metric(decisions.formatted("allowed", "")) == 1);
      assertThat(metric(decisions.formatted("refused", "outside_roots"))).isEqualTo(2);
      assertThat(metric(decisions.formatted("refused", "folder_denied"))).isZero();

      Await.until("the sink fails", () -> metric("sluice_check_ok{check=\"sink syslog\"}") == 0);
      assertThat(node.sluice("status").toString()).contains("No subject alternative names");
      assertThat(rsyslog.lines()).isEmpty();

      Disk.write(node.server.policyFile(), "version: [");
      Await.until("the reload fails", () -> metric("sluice_policy_last_reload_successful") == 0);

      HttpURLConnection scrape =
          (HttpURLConnection)
              URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openConnection();
      assertThat(scrape.getContentType()).startsWith("text/plain; version=0.0.4");
      String text = new String(scrape.getInputStream().readAllBytes(), UTF_8);
      assertThat(text)
          .contains("sluice_journal_writable 1\n")
          .doesNotContain("\"ann", "/Home", "/Finance");
      Disk.write(folder.resolve("scraped"), text);
      Tools.run(
          folder,
          Path.of("sh"),
          "-c",
          "\"$0\" check metrics <scraped && \"$0\" check metrics <sluice.prom",
          promtool.toString());
      Pattern.compile("sluice_(?!directory)\\w+")
          .matcher(Disk.read(alerts()))
          .results()
          .forEach(used -> assertThat(text).contains("# TYPE " + used.group() + " "));
    }
  }

  @Test
  void theShippedAlertsFireWhenTheyShould() throws Exception {
    Files.copy(alerts(), folder.resolve("sluice-alerts.yml"));
    Files.copy(
        Path.of("src/test/resources/prometheus/alerts-test.yml"), folder.resolve("test.yml"));
    assertThat(Tools.run(folder, Tools.promtool(), "test", "rules", "test.yml"))
        .contains("SUCCESS");
  }

  private static Path alerts() {
    return Path.of("../docs/sluice-alerts.yml");
  }

  private static void awaitArrival(Rsyslog rsyslog, String id) {
    Await.until(
        id + " arrives",
        () ->
            rsyslog.lines().stream()
                .anyMatch(
                    line -> line.startsWith("sluice 13 warning decision {") && line.contains(id)));
  }

  private long metric(String series) throws IOException {
    return Files.readAllLines(folder.resolve("sluice.prom")).stream()
        .filter(line -> line.startsWith(series + " "))
        .mapToLong(line -> Long.parseLong(line.substring(series.length() + 1)))
        .findAny()
        .orElseThrow();
  }
}
