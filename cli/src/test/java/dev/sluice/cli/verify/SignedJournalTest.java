package dev.sluice.cli.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.TestJournal;
import dev.sluice.audit.export.RecordFormat;
import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.journal.ExpectedFiles;
import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.journal.JournalWriter;
import dev.sluice.audit.journal.Retention;
import dev.sluice.audit.journal.StolenKeys;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.RecordLine;
import dev.sluice.audit.record.SignedRecord;
import dev.sluice.audit.record.SigningKey;
import dev.sluice.audit.record.VerifyingKey;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignedJournalTest {
  private VerifiedJournal journal;

  @BeforeEach
  void signing(@TempDir Path folder) {
    journal = new VerifiedJournal(folder);
    journal.settings.signs(true);
  }

  @Test
  void restartsRotationAndNewDaysLeaveEverythingCovered() throws IOException {
    journal.settings.rotateBytes(2048);
    journal.run(30);
    try (AuditTrail trail = journal.open()) {
      journal.pass(Duration.ofDays(1));
      trail.record(TestJournal.refusal("ann", "/é\u0001"));
    }
    assertThat(JournalFile.list(journal.directory)).hasSizeBetween(6, 12);
    assertThat(ranges()).containsExactly("covered 1-" + journal.records().size());
  }

  @Test
  void theTimerSignsOnlyWhatIsUnsigned() throws IOException {
    try (JournalWriter writer = new JournalWriter(journal.settings.build(), journal.clock)) {
      writer.append(TestJournal.refusal("ann", "/a"));
      writer.sync();
      writer.inspect();
      assertThat(ranges()).containsExactly("covered 1-2", "not_yet_covered 3-3");
      for (int i = 0; i < 2; i++) {
        journal.pass(Duration.ofSeconds(10));
        writer.inspect();
        assertThat(ranges()).containsExactly("covered 1-4");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"keys saved", "keys behind", "signing.1", "signing.2", "header alone"})
  void aCrashIsNoFinding(String state) throws IOException {
    journal.run(1);
    Closeable crash;
    try (JournalWriter writer = new JournalWriter(journal.settings.build(), journal.clock)) {
      writer.append(TestJournal.refusal("ann", "/a"));
      if (!state.equals("keys behind") && !state.equals("header alone")) {
        writer.sync();
      }
      crash = journal.backUp();
    }
    crash.close();
    if (state.startsWith("signing")) {
      Files.write(journal.directory.resolve(state), new byte[4096]);
    } else if (state.equals("header alone")) {
      journal.edit(2, lines -> lines.subList(1, 3).clear());
    }
    journal.run(1);
    assertThat(ranges())
        .isEqualTo(
            state.equals("header alone")
                ? List.of("covered 1-6", "covered_late 7-7", "covered 8-13")
                : List.of("covered 1-8", "covered_late 9-9", "covered 10-15"));
  }

  @Test
  void anyChangeToACoveredLineIsFoundOrLeavesItUncovered() throws IOException {
    journal.run(2);
    journal.run(1);
    VerifyingKey key = key();
    Random random = new Random(256);
    for (int i = 0; i < 75; i++) {
      Path file = journal.file(1 + random.nextInt(2));
      byte[] before = Files.readAllBytes(file);
      List<String> lines = new ArrayList<>(Files.readAllLines(file));
      int at = random.nextInt(lines.size());
      String line = lines.get(at);
      int column =
          random.nextInt(
              line.contains("\"next_key\"") ? line.indexOf(",\"signature\":") : line.length());
      switch (i % 5) {
        case 0 -> lines.remove(at);
        case 1 -> lines.add(at, line);
        case 2 -> lines.set(at, line.replace(",\"mac\"", ",\"user\":\"eve\",\"mac\""));
        default ->
            lines.set(
                at,
                line.substring(0, column)
                    + (line.charAt(column) == '1' ? '2' : '1')
                    + line.substring(column + 1));
      }
      Files.write(file, lines);
      Coverage coverage = verifier(key).verify(JournalFile.list(journal.directory));
      if (coverage.findings().isEmpty()) {
        assertThat(line)
            .as("only the last signature can go unnoticed")
            .startsWith("{\"v\":1,\"seq\":13,");
        assertThat(coverage.lastSigned().seq()).isEqualTo(9);
      }
      Files.write(file, before);
    }
  }

  @Test
  void theHostKeepsNoKeyThatHasSigned() throws IOException {
    journal.settings.rotateBytes(2048);
    journal.run(40);
    String onDisk = Files.readString(journal.directory.resolve("signing.1"), ISO_8859_1);
    assertThat(journal.directory.resolve("signing.2")).content(ISO_8859_1).isEqualTo(onDisk);
    StolenKeys keys = new StolenKeys(journal.directory);
    long last = JournalFile.list(journal.directory).size();
    assertThat(keys.firstFiles()).allMatch(first -> first > last);

    for (SigningKey stolen : keys.all()) {
      String signature = stolen.sign(new byte[1]);
      assertThat(key().verifies(new byte[1], signature)).isFalse();
      for (AuditRecord signed : journal.records("signature")) {
        assertThat(new VerifyingKey((String) signed.event().extras().get("key")))
            .isNotEqualTo(stolen.publicKey());
      }
    }
  }

  @Test
  void anIntruderCannotSignAnEarlierFileAgain() throws IOException {
    journal.run(1);
    journal.run(1);
    VerifyingKey key = key();
    StolenKeys keys = new StolenKeys(journal.directory);
    FileHeader header = JournalFile.list(journal.directory).get(1).header();
    for (long file : new long[] {2, 3}) {
      String path = keys.certify(file, header);
      byte[] line =
          "{\"v\":1,\"seq\":8,\"time\":\"2026-01-31T09:30:00.000Z\",\"event\":\"signature\",\"journal\":\"%s\",\"file\":%d,\"key\":\"%s\",\"certificates\":\"%s\",\"signature\":\"AA\",\"mac\":\"%s\"}"
              .formatted(keys.journal(), file, keys.current().publicKey(), path, "0".repeat(64))
              .getBytes(UTF_8);
      assertThat(SignedRecord.of(RecordLine.parse(line, 0, line.length)).pathFrom(key) != null)
          .as("file %d", file)
          .isEqualTo(file == 3);
    }

    journal.edit(2, lines -> lines.subList(2, lines.size()).clear());
    journal.run(1);
    assertThat(findings(verifier(key))).contains("another key than was due");
  }

  @Test
  void retentionIsNoFindingButAnEarlyOrUnreportedRemovalIs() throws IOException {
    journal.settings.retainDays(2);
    journal.run(1);
    VerifyingKey key = key();
    for (int day = 0; day < 9; day++) {
      journal.pass(Duration.ofDays(1));
      journal.run(1);
    }
    AuditSettings settings = journal.settings.build();
    try (JournalWriter writer = new JournalWriter(settings, journal.clock)) {
      writer.inspect();
      writer.sync();
      new Retention(settings, writer, new ExpectedFiles(settings.directory()))
          .apply(journal.clock.instant(), Long.MAX_VALUE);
    }
    assertThat(JournalFile.list(journal.directory).get(0).number()).isEqualTo(8);
    assertThat(key()).isEqualTo(key);
    assertThat(ranges()).singleElement().asString().startsWith("covered ");

    assertThat(findings(verifier(key).at(Clock.offset(journal.clock, Duration.ofDays(-9)))))
        .contains("file 1 was removed too soon");
    Files.delete(journal.file(8));
    assertThat(findings(verifier(key))).contains("no signed record reports the removal of file 8");
  }

  @ParameterizedTest
  @EnumSource
  void aRollbackShowsAgainstWhatSyslogSent(RecordFormat format, @TempDir Path siem)
      throws IOException {
    journal.run(1);
    Closeable rollback = journal.backUp();
    journal.run(1);
    ReceivedSignatures received = new ReceivedSignatures();
    received.read(
        Files.write(
            siem.resolve("log"),
            journal.records().stream()
                .map(record -> new String(format.format(record, 2048), UTF_8))
                .toList()));
    SignatureVerifier verifier = verifier(key()).holdingTo(received);
    assertThat(findings(verifier)).isEqualTo("[]");

    rollback.close();
    assertThat(findings(verifier)).contains("ends with record 6, but signed record 12 arrived");
    journal.run(1);
    assertThat(findings(verifier)).contains("is not the signed record that arrived elsewhere");
  }

  @Test
  void aReleasedJournalGoesOnInPlace() throws IOException {
    journal.copyFixture("journal-v1");
    List<AuditRecord> old = journal.records();
    long last = old.get(old.size() - 1).seq();
    journal.pass(Duration.ofDays(40));
    journal.run(1);
    assertThat(ranges())
        .containsExactly(
            "before_signing " + old.get(0).seq() + "-" + last,
            "covered " + (last + 1) + "-" + (last + 6));

    List<JournalFile> files = JournalFile.list(journal.directory);
    assertThat(verifier(key()).verify(files.subList(1, files.size())).isHeadAccountedFor())
        .isFalse();
  }

  @Test
  void aSpellWithAReleaseThatDoesNotSignIsCoveredAfterwards() throws IOException {
    journal.run(1);
    journal.settings.signs(false);
    journal.run(1);
    journal.run(1);
    assertThat(ranges()).containsExactly("covered 1-6", "not_yet_covered 7-14");
    journal.settings.signs(true);
    journal.run(1);
    assertThat(ranges()).containsExactly("covered 1-6", "covered_late 7-14", "covered 15-20");
  }

  @Test
  void whatRetentionRemovedDuringThatSpellIsNoFinding() throws IOException {
    journal.settings.retainDays(2);
    journal.run(1);
    journal.settings.signs(false);
    for (int day = 0; day < 9; day++) {
      journal.pass(Duration.ofDays(1));
      journal.run(1);
    }
    AuditSettings settings = journal.settings.build();
    try (JournalWriter writer = new JournalWriter(settings, journal.clock)) {
      writer.inspect();
      writer.sync();
      new Retention(settings, writer, new ExpectedFiles(settings.directory()))
          .apply(journal.clock.instant(), Long.MAX_VALUE);
    }
    journal.settings.signs(true);
    journal.run(1);

    assertThat(ranges())
        .map(range -> range.split(" ")[0])
        .containsExactly("covered_late", "covered");
  }

  @Test
  void lostKeysAreRecordedAndBeginANewPublicKey() throws IOException {
    journal.run(1);
    VerifyingKey first = key();
    for (String name : StolenKeys.FILES) {
      Files.delete(journal.directory.resolve(name));
    }
    journal.run(1);
    assertThat(journal.records("damage"))
        .singleElement()
        .asString()
        .contains("signing keys were lost");
    assertThat(findings(verifier(first))).contains("covers records 7 to 13", key().fingerprint());
    assertThat(findings(verifier(key()))).contains("covers records 1 to 6", first.fingerprint());
  }

  @Test
  void theFixtureVerifiesAndGoesOn() throws IOException {
    journal.copyFixture("signed-journal-v1");
    VerifyingKey key =
        VerifyingKey.inPem(
                Files.readString(
                    Path.of("../core/src/test/resources/fixtures/signed-journal-v1/public.pem")))
            .get(0);
    journal.run(1);
    assertThat(key()).isEqualTo(key);
    assertThat(ranges()).containsExactly("covered 1-8", "covered_late 9-9", "covered 10-21");
  }

  private VerifyingKey key() throws IOException {
    List<AuditRecord> openings =
        journal.records("signature").stream()
            .filter(record -> record.event().extras().containsKey("root_key"))
            .toList();
    return new VerifyingKey(
        (String) openings.get(openings.size() - 1).event().extras().get("root_key"));
  }

  private SignatureVerifier verifier(VerifyingKey key) {
    return new SignatureVerifier(List.of(key)).at(journal.clock);
  }

  private String findings(SignatureVerifier verifier) throws IOException {
    return verifier.verify(JournalFile.list(journal.directory)).findings().toString();
  }

  /** Requires that neither the seals nor the signatures have a finding. */
  private List<String> ranges() throws IOException {
    assertThat(journal.verify().findings()).isEmpty();
    Coverage coverage = verifier(key()).verify(JournalFile.list(journal.directory));
    assertThat(coverage.findings()).isEmpty();
    return coverage.ranges().stream()
        .map(range -> range.state.label() + " " + range.first + "-" + range.last)
        .toList();
  }
}
