package dev.sluice.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.TestJournal;
import dev.sluice.audit.journal.SealFile;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.Hex;
import dev.sluice.cli.records.JournalReader;
import dev.sluice.host.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class VerifierTest {
  private VerifiedJournal journal;

  /** Three files of eight records each. */
  @BeforeEach
  void writeJournal(@TempDir Path folder) throws IOException {
    journal = new VerifiedJournal(folder);
    for (int run = 0; run < 3; run++) {
      journal.run(5);
    }
  }

  interface Tampering {
    void apply(VerifiedJournal journal) throws IOException;
  }

  static Stream<Arguments> changes() {
    return Stream.of(
        row(
            "edited",
            12,
            "does not match its seal",
            j -> j.edit(2, lines -> lines.set(3, lines.get(3).replace("ann", "bob")))),
        row(
            "seal replaced",
            12,
            "does not match its seal",
            j ->
                j.edit(
                    2,
                    lines ->
                        lines.set(3, lines.get(3).replaceAll("\\p{XDigit}{64}", "0".repeat(64))))),
        row("removed", 12, "record 12 removed", j -> j.edit(2, lines -> lines.remove(3))),
        row(
            "reordered",
            12,
            "removed or moved",
            j -> j.edit(2, lines -> Collections.swap(lines, 3, 4))),
        row("repeated", 12, "out of place", j -> j.edit(2, lines -> lines.add(3, lines.get(3)))),
        row("text inserted", 12, "not a record", j -> j.edit(2, lines -> lines.add(3, "{}"))),
        row(
            "huge line inserted",
            12,
            "not a record",
            j -> j.edit(2, lines -> lines.add(3, "x".repeat(3 << 20)))),
        row(
            "absurd number",
            12,
            "removed or moved",
            j ->
                j.edit(
                    2,
                    lines -> lines.set(3, lines.get(3).replace(":12,", ":999999999999999999,")))),
        row("appended", 24, "out of place", j -> j.edit(3, lines -> lines.add(lines.get(7)))));
  }

  static Stream<Arguments> cuts() {
    return Stream.of(
        row(
            "head of a file cut",
            9,
            "first record was removed",
            j -> j.edit(2, lines -> lines.remove(0))),
        row(
            "head cut",
            0,
            "first record was removed",
            j -> j.edit(1, lines -> lines.subList(0, 3).clear())),
        row(
            "tail of a file cut",
            15,
            "records 15 to 16 missing",
            j -> j.edit(2, lines -> lines.subList(6, 8).clear())),
        row("tail cut", 24, "record 24 missing", j -> j.edit(3, lines -> lines.remove(7))),
        row(
            "tail cut in mid-line",
            24,
            "record 24 missing",
            j -> Disk.truncate(j.file(3), Files.size(j.file(3)) - 9)),
        row("first file removed", 0, "oldest records were removed", j -> Files.delete(j.file(1))),
        row("middle file removed", 9, "records 9 to 16", j -> Files.delete(j.file(2))),
        row("last file removed", 17, "records 17 to 24 missing", j -> Files.delete(j.file(3))),
        row("middle file emptied", 9, "emptied", j -> j.edit(2, List::clear)),
        row("last file emptied", 17, "emptied", j -> j.edit(3, List::clear)),
        row(
            "file added",
            0,
            "did not write",
            j -> Files.copy(j.file(1), j.directory.resolve("more.jsonl"))),
        row(
            "seal removed",
            0,
            "missing or damaged",
            j -> Files.delete(j.directory.resolve("seal"))),
        row("directory emptied", 1, "no records", TestJournal::empty));
  }

  private static Arguments row(String name, long seq, String message, Tampering tampering) {
    return Arguments.of(name, seq, message, tampering);
  }

  @Test
  void restartsAreNotTampering() throws IOException {
    Verification result = journal.verify();

    assertThat(result.findings()).isEmpty();
    assertThat(List.of(result.files(), result.records(), result.firstSeq(), result.lastSeq()))
        .containsExactly(3L, 24L, 1L, 24L);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"changes", "cuts"})
  void findsAndLocates(String name, long seq, String message, Tampering tampering)
      throws IOException {
    tampering.apply(journal);

    List<Finding> findings = journal.verify().findings();

    assertThat(findings).hasSizeBetween(1, 3);
    assertThat(findings.get(0).message).contains(message);
    assertThat(findings.get(0).seq).isEqualTo(seq);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"changes", "cuts"})
  void restartHidesNothing(String name, long seq, String message, Tampering tampering)
      throws IOException {
    tampering.apply(journal);
    if (Files.exists(journal.directory.resolve("seal"))) {
      journal.run(1);
    }

    assertThat(journal.verify().intact()).isFalse();
  }

  @Test
  void namesTheFileAndLineOfAnEditAndNothingElse() throws IOException {
    journal.edit(2, lines -> lines.set(3, lines.get(3).replace("refused", "allowed")));

    assertThat(journal.verify().findings())
        .singleElement()
        .asString()
        .startsWith("sluice-00000002-2026-01-31.jsonl:4: record 12 ");
  }

  @Test
  void findsAnyChangedBit() throws IOException {
    Random random = new Random(5);
    for (int i = 0; i < 300; i++) {
      Path file = journal.file(1 + random.nextInt(3));
      byte[] original = Files.readAllBytes(file);
      byte[] changed = original.clone();
      int at = random.nextInt(changed.length);
      changed[at] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, changed);
      assertThat(journal.verify().intact()).as("byte %d of %s", at, file).isFalse();
      Files.write(file, original);
    }
  }

  @Test
  void theCurrentKeysCannotHideACutTail() throws IOException {
    Chain stolen = SealFile.read(journal.directory);
    journal.edit(3, lines -> lines.subList(5, 8).clear());
    List<AuditRecord> left = journal.records();
    stolen.resume(21, Hex.decode(left.get(20).mac(), Chain.BYTES));
    SealFile.write(journal.directory, stolen.state());

    assertThat(journal.verify().findings()).singleElement().asString().contains("forged");
    journal.run(1);
    assertThat(journal.verify().findings())
        .singleElement()
        .asString()
        .contains("was not ended after record 21");
  }

  @Test
  void aJournalBegunAgainWithoutTheKeyIsFound() throws IOException {
    Path offHost = Files.move(journal.keyFile, journal.keyFile.resolveSibling("off-host.key"));
    journal.empty();
    journal.run(5);

    assertThat(new Verifier(journal.directory, offHost).verify().findings())
        .singleElement()
        .asString()
        .contains("this key did not seal");
  }

  @Test
  void theKeyIsNotNeededToGoOn() throws IOException {
    Path offHost = Files.move(journal.keyFile, journal.keyFile.resolveSibling("off-host.key"));
    journal.run(5);

    assertThat(journal.keyFile).doesNotExist();
    assertThat(new Verifier(journal.directory, offHost).verify().records()).isEqualTo(32);
    assertThatThrownBy(journal::verify).hasMessageContaining("there is no key file");
  }

  @Test
  void aJournalVerifiesWhileItIsWrittenRotatedAndRetired() throws Exception {
    journal.settings.rotateBytes(4096).retainBytes(30_000);
    AtomicBoolean done = new AtomicBoolean();
    try (AuditTrail trail = journal.open()) {
      Thread writer =
          new Thread(
              () -> {
                for (int i = 0; i < 1500; i++) {
                  trail.record(TestJournal.refusal("ann", "/p"));
                }
                done.set(true);
              });
      writer.start();
      Verifier verifier =
          new Verifier(journal.directory, journal.keyFile)
              .allowing(journal.settings.build().retention());
      do {
        assertThat(verifier.verify().findings()).isEmpty();
      } while (!done.get() || JournalReader.size(journal.directory) > 40_000);
    }
  }
}
