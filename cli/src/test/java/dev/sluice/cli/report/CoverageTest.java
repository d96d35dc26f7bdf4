package dev.sluice.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.records.Query;
import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Policy;
import dev.sluice.status.NodeStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A journal is written as "SECOND WHAT [VALUE]; ...", and it is now second 1000. */
class CoverageTest {
  private static final Instant ZERO = Instant.parse("2026-03-01T00:00:00Z");
  private static final String RUNS = "0 file; 0 start; 0 policy A; 1 enforced A; ";

  private final Query period = new Query();
  private final Evidence evidence = new Evidence(new Digest(null, 10), period);
  private Policy atHand;

  private NodeHistory journal(long firstSeq, String records) {
    NodeHistory node = new NodeHistory("n", "dir");
    Consumer<AuditRecord> reader = evidence.add(node);
    long seq = firstSeq;
    for (String record : records.replace("RUNS ", RUNS).split("; ")) {
      String[] words = (record + " -").split(" ");
      String time = at(Long.parseLong(words[0])).toString().replace("Z", ".000Z");
      String line = "{'v':1,'seq':%d,'time':'%s','event':%s,'node':'n','mac':'%s'}";
      reader.accept(
          AuditRecord.parse(
              line.formatted(seq++, time, members(words[1], words[2]), "0".repeat(64))
                  .replace('\'', '"')));
    }
    return node;
  }

  private String members(String what, String value) {
    String policy = ",'policy':'" + (value.equals("KNOWN") ? atHand.hash() : value) + "'";
    return switch (what) {
      case "file", "start", "stop", "signature", "hook_error" -> "'" + what + "'";
      case "gap" -> "'gap','lost':" + value;
      case "policy" -> "'policy_change'" + policy;
      case "joined", "left" ->
          "'membership_change','user':'ann','detail':'" + what + " g [" + value + "]'";
      case "ended" -> "'access_ended','user':'eve','detail':'it ended'";
      case "refused", "would_refuse" ->
          "'decision','app':'/a','reason':'folder_denied','outcome':'" + what + "'" + policy;
      case "other" -> "'app_state','app':'/b','sees_all':1,'state':'unlisted'" + policy;
      default -> "'app_state','app':'/a','sees_all':1,'state':'" + what + "'" + policy;
    };
  }

  private static Instant at(long second) {
    return ZERO.plusSeconds(second);
  }

  private Coverage coverage() throws IOException {
    return new Coverage(
        evidence.nodes, new KnownPolicies(atHand, null), Set.of("/a"), period, at(1000));
  }

  private String timeline() throws IOException {
    return coverage().rows.get(0).spans.stream()
        .map(span -> Duration.between(ZERO, span.from).toSeconds() + " " + span.cause)
        .collect(Collectors.joining(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RUNS 995 refused A                                   | 0 ENFORCED | enforced
          RUNS 500 policy A; 995 refused A                     | 0 ENFORCED | enforced
          RUNS 2 other A; 995 refused A                        | 0 ENFORCED | partial
          RUNS 100 policy B; 101 unlisted B; 200 policy A; 201 enforced A; 995 file | 0 ENFORCED, 100 UNLISTED, 200 ENFORCED | unguarded
          RUNS 100 unlisted B; 100 policy B; 995 file          | 0 ENFORCED, 100 UNLISTED | unguarded
          RUNS 100 policy B; 100 enforced A; 101 observed B; 995 file | 0 ENFORCED, 100 OBSERVED | partial
          RUNS 100 policy B; 100 policy A; 101 enforced A; 995 file | 0 ENFORCED | enforced
          RUNS 100 policy B; 101 policy A; 102 enforced A; 995 file | 0 ENFORCED, 100 UNTOLD, 101 ENFORCED | partial
          RUNS 100 policy B; 101 unlisted B; 200 enforced A; 200 policy A; 995 file | 0 ENFORCED, 100 UNLISTED, 200 ENFORCED | unguarded
          RUNS 5 hook_error; 100 stop; 100 signature; 200 file; 200 signature; 200 start; 200 policy A; 201 enforced A; 995 signature | 0 HOOK_FAILED, 100 STOPPED, 200 ENFORCED | partial
          RUNS 100 unguarded A; 995 file                       | 0 ENFORCED, 100 UNREACHED | unguarded
          RUNS 100 stopped A; 200 enforced A; 995 file         | 0 ENFORCED, 100 NOT_SERVING, 200 ENFORCED | enforced
          RUNS 100 stop                                        | 0 ENFORCED, 100 STOPPED | partial
          RUNS 100 refused A                                   | 0 ENFORCED, 100 SILENT | partial
          RUNS 100 refused A; 300 file; 300 start; 300 policy A; 301 enforced A; 995 file | 0 ENFORCED, 100 CRASHED, 300 ENFORCED | partial
          RUNS 100 refused A; 300 file; 300 gap 0; 995 file    | 0 ENFORCED, 100 UNWRITTEN, 300 ENFORCED | partial
          RUNS 100 refused A; 300 file; 300 gap 7; 995 file    | 0 ENFORCED, 100 UNWRITTEN, 300 UNTOLD | partial
          RUNS 900 file; 100 policy B; 101 unlisted B; 200 policy A; 201 enforced A; 995 file | 0 ENFORCED, 900 UNLISTED, 900 ENFORCED | unguarded
          0 file; 0 start; 0 policy A; 1 stopped A; 995 file   | 0 NOT_SERVING | partial
          0 file; 0 start; 0 policy A; 1 unseen A; 995 file    | 0 UNCONFIRMED | partial
          0 file; 0 start; 0 policy A; 1 unseen A; 500 enforced A; 995 file | 0 ENFORCED | enforced
          0 file; 0 start; 0 policy A; 995 file                | 0 UNTOLD | partial
          0 file; 0 start; 0 policy A; 9 refused A; 100 policy B; 200 policy C; 995 would_refuse C | 0 SEEN_ENFORCING, 100 UNTOLD, 200 SEEN_OBSERVING | partial
          """)
  void showsWhatTheRecordsSayAndNoMore(String records, String timeline, String conclusion)
      throws IOException {
    journal(1, records);
    assertThat(timeline()).isEqualTo(timeline);
    assertThat(new Conclusion(coverage(), 0, Set.of()).state).isEqualTo(conclusion);
  }

  @ParameterizedTest
  @CsvSource({"/a, enforce, UNCONFIRMED", "/a, observe, SEEN_OBSERVING", "/b, enforce, LEFT_OUT"})
  void forAReleasedJournalAPolicyAtHandSaysWhatItCan(String app, String mode, Cause cause)
      throws Exception {
    String rules = "version: 1\nmode: %s\napps: {%s: {parameters: [p], roots: [/R]}}";
    atHand = PolicyReader.read(rules.formatted(mode, app), Path.of("sluice.yaml"));
    journal(1, "0 file; 0 start; 0 policy A; 9 refused A; 100 policy KNOWN; 995 file");
    assertThat(timeline()).isEqualTo("0 SEEN_ENFORCING, 100 " + cause);
  }

  @Test
  void aStretchBeginsAsThingsStoodBeforeIt() throws IOException {
    journal(1, "RUNS 100 policy B; 101 unlisted B; 995 file");
    period.since(at(500));
    assertThat(timeline()).isEqualTo("500 UNLISTED");
    assertThat(evidence.changes.within(period)).isEmpty();
  }

  @Test
  void whatRetentionRemovedIsNotKnown() throws IOException {
    journal(50, "500 file; 501 enforced A; 995 file");
    period.since(at(0));
    assertThat(timeline()).isEqualTo("0 REMOVED, 500 ENFORCED");
  }

  @Test
  void aStatusVouchesForAQuietNodeOnlyUnderTheSamePolicy() throws IOException {
    NodeHistory node = journal(1, "RUNS 100 refused A");
    node.confirm(NodeStatus.at(at(999)).policy("", "", "B", false).build());
    assertThat(timeline()).endsWith("100 SILENT");
    node.confirm(NodeStatus.at(at(999)).policy("", "", "A", false).build());
    assertThat(timeline()).isEqualTo("0 ENFORCED");
  }

  @Test
  void greenNeedsVerifiedRecordsAndNothingUnchecked() throws IOException {
    journal(1, "RUNS 995 file");
    assertThat(new Conclusion(coverage(), 0, Set.of()).draw(true).toString())
        .contains("banner good");
    assertThat(new Conclusion(coverage(), 0, Set.of()).draw(false).toString())
        .contains("banner doubtful");
    assertThat(new Conclusion(coverage(), 1, Set.of()).draw(true).toString())
        .contains("banner bad");
  }

  @Test
  void aChangeCountsOnceForAllNodesAndARestartIsNone() {
    journal(
        1,
        "RUNS 50 policy A; 100 policy B; 150 ended; 200 policy A; 300 policy B; 400 joined 0123456789ab; 500 left 0123456789ab");
    journal(
        1,
        "RUNS 90 stop; 110 start; 110 policy B; 150 ended; 160 stop; 170 start; 170 policy B; 170 ended; 410 joined ba9876543210");
    List<Change> changes = evidence.changes.within(period);
    assertThat(changes)
        .map(c -> Duration.between(ZERO, c.record().time()).toSeconds() + " x" + c.arrivals.size())
        .containsExactly("500 x1", "400 x2", "300 x1", "200 x1", "150 x2", "100 x2");
  }
}
