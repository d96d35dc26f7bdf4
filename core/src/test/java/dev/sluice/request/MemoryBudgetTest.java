package dev.sluice.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.room.DiskRoom;
import dev.sluice.room.MemoryBudget;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each body here is within its own limits, so only the sum can refuse it. */
class MemoryBudgetTest {
  private static final int POOL = 32 << 20;

  @TempDir Path directory;
  private final MemoryBudget memory = new MemoryBudget(POOL);
  private long freeOnDisk = 1L << 40;

  static Stream<Arguments> heavyBodies() {
    String note = "Content-Disposition: form-data; name=x\r\nNote: " + "n".repeat(16_000);
    String nested = "Content-Type: multipart/mixed; boundary=";
    return Stream.of(
        Arguments.of(
            "names that wait", Scans.FORM, repeat(250, "_program=%d" + "é".repeat(2000) + "&")),
        Arguments.of(
            "names in ASCII", Scans.FORM, repeat(250, "_program=%d" + "a".repeat(2000) + "&")),
        Arguments.of("a part's headers", Scans.MULTIPART, Scans.part(note, "") + "--B--"),
        Arguments.of(
            "nested parts",
            Scans.MULTIPART,
            Scans.part(nested + "C", "--C\r\n" + nested + "D\r\n\r\n--D--\r\n--C--") + "--B--"),
        Arguments.of("XML names", "text/xml", "<a>" + repeat(40_000, "<e%d/>") + "</a>"),
        Arguments.of("XML attributes", "text/xml", "<a" + repeat(5000, " b%d=''") + "/>"),
        Arguments.of("an XML comment", "text/xml", "<a><!--" + "c".repeat(900_000) + "--></a>"),
        Arguments.of(
            "JSON names",
            "application/json",
            ("{\"" + "n".repeat(5000) + "\":").repeat(100) + 1 + "}".repeat(100)),
        Arguments.of("JSON levels", "application/json", "[".repeat(999) + "]".repeat(999)));
  }

  static Stream<Arguments> ordinaryBodies() {
    String file = "x".repeat(1_000_000);
    return Stream.of(
        Arguments.of(
            Scans.FORM, "_program=/caf%C3%A9&".repeat(200) + "_program=/a&".repeat(50_000)),
        Arguments.of(
            Scans.MULTIPART,
            Scans.field("_program", "/café") + Scans.field("file", file) + "--B--"),
        Arguments.of("application/json", "{\"uri\":\"/café\",\"file\":\"" + file + "\"}"),
        Arguments.of(
            "text/xml",
            "<s:a xmlns:s='urn:s'><uri>/café</uri>"
                + repeat(40, "<e%d k='v'/>")
                + file
                + "</s:a>"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("heavyBodies")
  void aHeavyBodyIsRefusedOnlyWhileOthersHoldTheMemory(String name, String type, String body)
      throws Exception {
    MemoryBudget.Account others = holdAllExtra();
    assertThatThrownBy(() -> scan(type, body))
        .hasMessageContaining("the memory for all requests")
        .hasFieldOrPropertyWithValue("kind", UnreadableRequest.Kind.TOO_LARGE);

    others.close();
    scan(type, body);
    assertThat(memory.held()).isZero();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ordinaryBodies")
  void anOrdinaryBodyIsReadEvenThen(String type, String body) throws Exception {
    holdAllExtra();

    assertThat(scan(type, body)).contains("/café");
  }

  @Test
  void aLargeBodyLeavesTheDisksLastRoomAndASmallOneNeedsNone() throws Exception {
    holdAllExtra();
    freeOnDisk = 128L << 20;

    assertThatThrownBy(() -> scan(Scans.FORM, "x".repeat(500_000)))
        .hasMessageContaining("the disk has no room");
    assertThat(scan(Scans.FORM, "_program=/a&" + "x".repeat(20_000))).containsExactly("/a");
  }

  private MemoryBudget.Account holdAllExtra() {
    MemoryBudget.Account others = memory.open(0);
    assertThat(others.take(POOL)).isTrue();
    return others;
  }

  /** Also checks that observe mode could give the application every byte. */
  private Set<String> scan(String type, String body) throws Exception {
    Set<String> names = new HashSet<>();
    byte[] bytes = body.getBytes(UTF_8);
    InputStream in = new ByteArrayInputStream(bytes);
    DiskRoom room = new DiskRoom(() -> 1L << 40, () -> freeOnDisk);
    try (Spool spool = new Spool(new SpoolBudget(directory, 1L << 30, room, memory))) {
      try {
        (type.contains("form") ? Scans.SCANNER : Documents.SCANNER)
            .scanBody(Scans.headers(type), in, spool, (key, name) -> names.add(name));
      } finally {
        assertThat(Arrays.mismatch(Scans.replayed(spool, in), bytes)).isEqualTo(-1);
      }
    }
    return names;
  }

  private static String repeat(int times, String pattern) {
    return IntStream.range(0, times).mapToObj(pattern::formatted).collect(Collectors.joining());
  }
}
