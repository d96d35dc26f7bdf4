package dev.sluice.cli.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.HostileNames;
import dev.sluice.audit.journal.KeyFile;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.Hex;
import dev.sluice.event.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pins version 1 of the journal, key, seal, retired headers and cursor to committed files. */
class FormatTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final byte[] ROOT_KEY =
      HEX.parseHex("000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f");

  private VerifiedJournal journal;

  @BeforeEach
  void copyFixture(@TempDir Path folder) throws IOException {
    journal = new VerifiedJournal(folder);
    journal.copyFixture("journal-v1");
    journal.pass(Duration.ofDays(40));
  }

  /** These are the vectors in docs/journal-format.md, computed outside Java. */
  @Test
  void theChainMatchesItsTestVectors() {
    Chain chain = Chain.begin(ROOT_KEY, HEX.parseHex("a0a1a2a3a4a5a6a7a8a9aaabacadaeaf"));
    List<String> values = new ArrayList<>();
    for (List<String> file : List.of(List.of("one", "two"), List.of("three"))) {
      chain.nextFile();
      values.add(Hex.encode(chain.link()));
      for (String record : file) {
        chain.advance(chain.mac(record.getBytes(UTF_8), 0, record.length()));
        values.add(Hex.encode(chain.link()));
      }
    }

    assertThat(values)
        .containsExactly(
            "abc2ad4d65f84ae13915bbcfef7261f3256e578da7451d0fd11f7689ae0fef50",
            "cc798f0ab7af414dbcad516d87e178c7942535c02e0587281e23d5412f13639b",
            "d1c56882d18476ab5d79800e696d821b4514ff6caaf2e26672c60917b99b1d30",
            "5066035c7080b597b3a567bbfe4045c93085efc31edf67beccfe503ee96a5148",
            "48057c918a7f9ad115f08c5b80267e16e42c0dc8ccbd1e859b4c8b2364d27841");
  }

  @Test
  void theFixtureVerifies() throws IOException {
    Verification result = journal.verify();

    assertThat(KeyFile.read(journal.settings.build().key())).isEqualTo(ROOT_KEY);
    assertThat(result.findings()).isEmpty();
    assertThat(List.of(result.files(), result.firstSeq(), result.lastSeq()))
        .containsExactly(2L, 5L, 22L);
    assertThat(journal.records("decision"))
        .map(record -> record.get(Field.PROGRAM))
        .containsSequence(HostileNames.ALL);
  }

  @Test
  void theFixtureIsContinuedFromItsSealAndCursor() throws IOException {
    MemorySink sink = new MemorySink();

    journal.run(1, sink);

    assertThat(journal.verify().findings()).isEmpty();
    assertThat(sink.records).map(AuditRecord::seq).containsExactly(23L, 24L, 25L, 26L);
  }
}
