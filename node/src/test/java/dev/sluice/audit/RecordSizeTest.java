package dev.sluice.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.text.Sha256;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordSizeTest {
  private static final List<String> PIECES =
      List.of("a", "\"", "\\", "\n", "é", "€", "😀", "\ud83d", "\udb40\udc01");

  private TestJournal journal;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    journal = new TestJournal(folder);
  }

  @Test
  void noRecordPassesTheStatedSize() throws IOException {
    journal.settings.node("n".repeat(256));
    Random random = new Random(6144);
    try (AuditTrail trail = journal.open()) {
      for (int i = 0; i < 300; i++) {
        Event.Builder event = Event.of("decision").extra("also_permissions", text(random));
        Field.ALL.forEach(field -> event.set(field, text(random)));
        event.also(Collections.nCopies(i % 20, text(random)));
        trail.record(event.roles(Collections.nCopies(i, text(random))).build());
      }
    }

    assertThat(journal.records("decision"))
        .hasSize(300)
        .allMatch(record -> record.line().getBytes(UTF_8).length < 6144);
  }

  @Test
  void theProgramAndShortFieldsStayWholeAndTheRestIsCountedAndDigested() throws IOException {
    String program = "/" + "p".repeat(2047);
    List<String> others = IntStream.range(100, 350).mapToObj(i -> i + "é".repeat(500)).toList();
    try (AuditTrail trail = journal.open()) {
      trail.record(Event.of("decision").user("ann").program(program).also(others).build());
    }

    AuditRecord record = journal.records("decision").get(0);
    assertThat(record.get(Field.PROGRAM)).isEqualTo(program);
    assertThat(record.get(Field.USER)).isEqualTo("ann");
    assertThat(record.event().also()).isEqualTo(others.subList(0, 3));
    assertThat(record.cut()).containsExactly("also");
    String netstrings = others.stream().map(n -> "1003:" + n + ",").collect(Collectors.joining());
    assertThat(record.event().extras())
        .isEqualTo(Map.of("cut_entries", 247L, "cut_digest", Sha256.hex(netstrings)));
  }

  private static String text(Random random) {
    return PIECES.get(random.nextInt(PIECES.size())).repeat(1 << random.nextInt(13));
  }
}
