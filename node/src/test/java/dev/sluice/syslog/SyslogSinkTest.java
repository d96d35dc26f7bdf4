package dev.sluice.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.core.JsonFactory;
import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.TestJournal;
import dev.sluice.audit.export.RecordFormat;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.testing.Await;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyslogSinkTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"JSON, 8000", "OCSF, 8000", "ECS, 8000", "JSON, 1024", "OCSF, 1024", "ECS, 2048"})
  void anyRecordFitsAndStaysJsonWithItsLinkToTheJournal(RecordFormat format, int most)
      throws IOException {
    TestJournal journal = new TestJournal(folder);
    journal.settings.node("a node\n" + "é".repeat(300));
    Random random = new Random(5424);
    try (AuditTrail trail = journal.open()) {
      for (int i = 0; i < 40; i++) {
        Event.Builder event = Event.of("decision");
        Field.ALL.forEach(field -> event.set(field, text(random)));
        trail.record(
            event
                .outcome("refused")
                .also(Collections.nCopies(i, text(random)))
                .roles(Collections.nCopies(7 * i, text(random)))
                .build());
      }
    }
    SyslogSettings settings =
        settings(514, "format: " + format.name().toLowerCase(Locale.ROOT) + ", max-size: " + most);
    for (AuditRecord record : journal.records()) {
      String[] frame = new String(Frames.of(List.of(record), settings), UTF_8).split(" ", 2);
      assertThat(frame[1].getBytes(UTF_8))
          .hasSize(Integer.parseInt(frame[0]))
          .hasSizeLessThanOrEqualTo(most);
      String[] message = frame[1].split(" ", 8);
      assertThat(message[2]).matches("a_node_[!-~]{248}");
      try (var json = new JsonFactory().createParser(message[7])) {
        json.nextToken();
        assertThat(json.skipChildren().nextToken()).isNull();
      }
      assertThat(message[7])
          .doesNotContain("\n")
          .contains(
              "\"seq\":" + record.seq() + ",",
              "\"id\":\"" + record.id(),
              "\"mac\":\"" + record.mac());
    }
  }

  @ParameterizedTest
  @EnumSource(RecordFormat.class)
  void aLoneSurrogateFromAnEarlierReleaseIsReplacedForStrictParsers(RecordFormat format)
      throws IOException {
    TestJournal journal = new TestJournal(folder);
    journal.copyFixture("journal-v1");

    byte[] frames =
        Frames.of(
            journal.records(), settings(514, "format: " + format.name().toLowerCase(Locale.ROOT)));

    assertThat(new String(frames, UTF_8))
        .containsIgnoringCase("\"/lone\\ufffdhigh\\ufffd\\ufffd\"")
        .doesNotContainIgnoringCase("\\ud800", "\\udc00");
  }

  @ParameterizedTest
  @EnumSource(RecordFormat.class)
  void nothingInANameCanEndALine(RecordFormat format) throws IOException {
    TestJournal journal = new TestJournal(folder);
    try (AuditTrail trail = journal.open()) {
      trail.record(TestJournal.refusal("ann", "/a\0\n\r\f\u000b\u001c\u0085\u2028\u2029"));
    }

    byte[] frames =
        Frames.of(
            journal.records(),
            settings(514, "framing: lines, format: " + format.name().toLowerCase(Locale.ROOT)));

    assertThat(new String(frames, UTF_8).split("[\\p{Cc}\\p{Zl}\\p{Zp}]"))
        .hasSameSizeAs(journal.records());
  }

  @Test
  void aCloseIsNoticedWithNothingToSendAndTheWindowComesAgain() throws IOException {
    TestJournal journal = new TestJournal(folder);
    try (ServerSocket receiver = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        AuditTrail trail =
            journal.open(
                new SyslogSink(settings(receiver.getLocalPort(), "framing: lines, resend: 2")))) {
      receiver.setSoTimeout(60_000);
      for (int i = 0; i < 5; i++) {
        trail.record(TestJournal.refusal("ann", "/Home/p" + i));
      }
      List<String> expected =
          journal.records().stream()
              .map(
                  record ->
                      "<%d>1 2026-01-31T09:30:00.000Z node-a sluice - %s - %s"
                          .formatted(
                              record.event().isIncident() ? 108 : 110,
                              record.event().name(),
                              record.line()))
              .toList();

      assertThat(readAndHangUp(receiver, expected.size())).isEqualTo(expected);
      assertThat(readAndHangUp(receiver, 2))
          .isEqualTo(expected.subList(expected.size() - 2, expected.size()));
    }
  }

  @Test
  void aFrozenReceiverIsReportedUntilItReads() throws IOException {
    TestJournal journal = new TestJournal(folder);
    try (ServerSocket receiver = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        AuditTrail trail =
            journal.open(new SyslogSink(settings(receiver.getLocalPort(), "framing: lines")))) {
      for (int i = 0; i < 2000; i++) {
        trail.record(TestJournal.refusal("ann", "/" + "p".repeat(2000)));
      }
      Await.until(
          "the backlog is reported",
          () -> {
            journal.pass(Duration.ofSeconds(1));
            return trail.sinkFailures().get("syslog").contains("has taken no new record");
          });

      CompletableFuture.runAsync(() -> readToTheEnd(receiver));
      Await.until(
          "it has caught up",
          () -> TestJournal.isCaughtUp(trail) && trail.sinkFailures().isEmpty());
    }
  }

  @ParameterizedTest(name = "the receiver hangs: {0}")
  @ValueSource(booleans = {true, false})
  void whatTheReceiverHadNotReadAtTheStopComesAgainAtTheStart(boolean hangs) throws Exception {
    TestJournal journal = new TestJournal(folder);
    try (ServerSocket receiver = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      receiver.setSoTimeout(60_000);
      SyslogSettings settings = settings(receiver.getLocalPort(), "framing: lines");
      try (AuditTrail trail = journal.open(new SyslogSink(settings))) {
        if (!hangs) {
          CompletableFuture.runAsync(() -> readToTheEnd(receiver));
        }
        for (int i = 0; i < 150; i++) {
          trail.record(TestJournal.refusal("ann", "/Home/p" + i));
        }
      }
      if (hangs) {
        receiver.accept().close();
      }
      long firstAgain = hangs ? 1 : journal.records().size() - 99;

      AuditTrail restarted = journal.open(new SyslogSink(settings));
      try (restarted) {
        assertThat(readAndHangUp(receiver, 1))
            .singleElement()
            .asString()
            .contains("\"seq\":" + firstAgain + ",");
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a loss in mid-stream, 0, false, 950",
    "an orderly close in mid-stream, 0, true, 950",
    "an orderly close of an idle connection, 60, true, 1000",
    "a reset of an idle connection, 60, false, 950"
  })
  void theWindowDependsOnHowTheConnectionEnded(
      String name, int idleSeconds, boolean orderly, long expected) {
    AtomicLong nanos = new AtomicLong();
    ResendWindow window = new ResendWindow(50, nanos::get);
    assertThat(window.position(0)).isZero();
    window.sent(1, 1000);
    nanos.addAndGet(TimeUnit.SECONDS.toNanos(idleSeconds));
    window.connectionLost(orderly);
    assertThat(window.position(1000)).isEqualTo(expected);
  }

  @Test
  void repeatedLossesNeitherSlideBackNorRepeatForEver() {
    AtomicLong nanos = new AtomicLong();
    ResendWindow window = new ResendWindow(500, nanos::get);
    assertThat(window.position(1000)).as("after a start").isEqualTo(900);
    window.sent(901, 1000);
    window.connectionLost(false);
    window.connectionLost(false);
    assertThat(window.position(1000)).isEqualTo(900);
    window.sent(901, 1003);
    nanos.addAndGet(TimeUnit.MINUTES.toNanos(1));
    window.connectionLost(false);
    assertThat(window.position(1003)).isEqualTo(1000);
  }

  private static void readToTheEnd(ServerSocket receiver) {
    try {
      readAndHangUp(receiver, Integer.MAX_VALUE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> readAndHangUp(ServerSocket receiver, int lines) throws IOException {
    try (Socket socket = receiver.accept()) {
      socket.setSoTimeout(60_000);
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
          .lines()
          .limit(lines)
          .toList();
    }
  }

  private static SyslogSettings settings(int port, String keys) {
    String text =
        "version: 1\napps: {}\naudit: {sinks: [syslog]}\nsyslog: {address: 'tcp://127.0.0.1:%d', %s}"
            .formatted(port, keys);
    return assertDoesNotThrow(
            () -> NodeSettings.of(PolicyReader.read(text, Path.of("sluice.yaml"))))
        .syslog();
  }

  private static String text(Random random) {
    List<String> pieces = List.of("a", "\"", "\\", "\n", "\u0001", "é", "😀", "\ud83d");
    return pieces.get(random.nextInt(pieces.size())).repeat(1 << random.nextInt(12));
  }
}
