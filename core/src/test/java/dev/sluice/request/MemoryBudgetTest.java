package dev.sluice.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.room.DiskRoom;
import dev.sluice.room.MemoryBudget;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void fieldsThatAreParsedForTheContainerCountUntilTheRequestEnds(boolean multipart)
      throws Exception {
    String value = "v".repeat(1_000_000);
    MemoryBudget.Account others = holdAllExtra();
    try (Spool small = spoolOf(multipart, "small");
        Spool large = spoolOf(multipart, value)) {
      assertThat(firstField(multipart, small)).isEqualTo("small");
      assertThatThrownBy(() -> firstField(multipart, large))
          .hasFieldOrPropertyWithValue("forLackOfMemory", true);

      others.close();
      assertThat(firstField(multipart, large)).isEqualTo(value);
      assertThat(memory.held()).isBetween(2_000_000L, 2_100_000L);
    }
    assertThat(memory.held()).isZero();
  }

  @Test
  void uploadsThatArriveTogetherNeverPassTheSpoolsTotal() throws Exception {
    int uploads = 195;
    int size = 300_000;
    long total = 20L * size;
    SpoolBudget budget = budget(total);
    byte[] body = new byte[size];
    List<Spool> spools = Stream.generate(() -> new Spool(budget)).limit(uploads).toList();
    CyclicBarrier together = new CyclicBarrier(uploads);
    List<Callable<String>> tasks = new ArrayList<>();
    for (Spool spool : spools) {
      tasks.add(
          () -> {
            together.await();
            try {
              spool.append(body, 0, size);
              return "kept";
            } catch (UnreadableRequest e) {
              return e.getMessage();
            }
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(uploads);
    List<String> outcomes = new ArrayList<>();
    try {
      for (Future<String> outcome : threads.invokeAll(tasks)) {
        outcomes.add(outcome.get());
      }
      assertThat(budget.held()).isEqualTo(total);
    } finally {
      threads.shutdown();
      spools.forEach(Spool::close);
    }

    assertThat(outcomes)
        .containsOnly("kept", "the spool for all bodies in progress is limited to 6,000,000 bytes")
        .filteredOn("kept"::equals)
        .hasSize(20);
    assertThat(budget.held()).isZero();
  }

  private Spool spoolOf(boolean multipart, String value) throws UnreadableRequest {
    byte[] body = Scans.bytes(multipart ? Scans.field("a", value) + "--B--" : "a=" + value);
    Spool spool = new Spool(budget(1L << 30));
    spool.append(body, 0, body.length);
    return spool;
  }

  private static String firstField(boolean multipart, Spool spool) throws Exception {
    return multipart
        ? BodyPart.listAll(spool, Scans.MULTIPART, UTF_8, 1).get(0).text(UTF_8)
        : FormField.listAll(spool, UTF_8, 2 << 20, 1).get(0).value();
  }

  private SpoolBudget budget(long total) {
    return new SpoolBudget(
        directory, total, new DiskRoom(() -> 1L << 40, () -> freeOnDisk), memory);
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
    try (Spool spool = new Spool(budget(1L << 30))) {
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
