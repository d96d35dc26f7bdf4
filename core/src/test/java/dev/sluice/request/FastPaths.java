package dev.sluice.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.text.Escapes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Holds the fast path to the general scan. */
final class FastPaths {
  static final String JSON = "application/json";

  private static final RequestScanner FIELDS = scanner(List.of("action:*"), Scans.KEYS, List.of());
  private static final RequestScanner DOCUMENTS =
      scanner(List.of(), Scans.KEYS, List.of("/uri", "/jobs/*/uri", "/list/1"));

  /** Stands before and after the input, as other requests do in a container's buffer. */
  private static final String NEIGHBOUR = "&task=/other&\r\n--B--\r\n\"}";

  private FastPaths() {}

  private interface Scan {
    boolean into(FieldSink sink) throws IOException, UnreadableRequest;
  }

  /** The values by key, or null if the request is refused. */
  private record Outcome(boolean accepted, Set<String> values) {
    static Outcome of(Scan scan) throws IOException {
      Set<String> values = new LinkedHashSet<>();
      try {
        return new Outcome(scan.into((key, value) -> values.add(key + "=" + value)), values);
      } catch (UnreadableRequest refused) {
        return new Outcome(false, null);
      }
    }
  }

  /** Returns whether the fast path accepted the query. */
  static boolean checkQuery(String query) throws IOException {
    ByteBuffer bytes = amongNeighbours(query);
    Outcome fast =
        Outcome.of(
            sink ->
                FIELDS.scanQueryInPlace(
                    bytes.array(), bytes.position(), bytes.limit(), UTF_8, sink));
    return agree(
        fast,
        Outcome.of(
            sink -> {
              FIELDS.scanQuery(query, UTF_8, sink);
              return true;
            }),
        query);
  }

  /** Returns whether the fast path accepted the body where it lay. */
  static boolean checkBody(String type, String body, int bytesPerRead) throws IOException {
    RequestScanner scanner = type.startsWith(JSON) ? DOCUMENTS : FIELDS;
    BodyHeaders usual = new BodyHeaders(List.of(type), List.of(), body.length());
    // This header changes nothing, except that only the general scan takes it.
    Outcome general = streamed(scanner, Scans.headers(type, "identity"), body, Integer.MAX_VALUE);
    assertThat(streamed(scanner, usual, body, bytesPerRead))
        .as(() -> Escapes.terminal(body))
        .isEqualTo(general);
    return agree(
        Outcome.of(sink -> scanner.scanBodyInPlace(usual, () -> amongNeighbours(body), sink)),
        general,
        body);
  }

  private static boolean agree(Outcome fast, Outcome general, String input) {
    Supplier<String> shown = () -> Escapes.terminal(input);
    assertThat(fast.values).as(shown).isNotNull();
    if (fast.accepted) {
      assertThat(fast).as(shown).isEqualTo(general);
    } else if (general.accepted) {
      assertThat(fast.values).as(shown).isSubsetOf(general.values);
    }
    return fast.accepted;
  }

  private static Outcome streamed(
      RequestScanner scanner, BodyHeaders headers, String body, int bytesPerRead)
      throws IOException {
    InputStream in = Scans.trickle(Scans.bytes(body), bytesPerRead);
    try (Spool spool = new Spool(Scans.BUDGET)) {
      Outcome outcome =
          Outcome.of(
              sink -> {
                scanner.scanBody(headers, in, spool, sink);
                return true;
              });
      assertThat(Arrays.mismatch(Scans.replayed(spool, in), Scans.bytes(body)))
          .as("first lost byte")
          .isEqualTo(-1);
      return outcome;
    }
  }

  private static ByteBuffer amongNeighbours(String input) {
    return ByteBuffer.wrap(
        Scans.bytes(NEIGHBOUR + input + NEIGHBOUR), NEIGHBOUR.length(), input.length());
  }

  private static RequestScanner scanner(
      List<String> flags, List<String> keys, List<String> pointers) {
    return new RequestScanner(new ScanKeys(flags, keys, pointers, List.of()), UTF_8, 1L << 30);
  }
}
