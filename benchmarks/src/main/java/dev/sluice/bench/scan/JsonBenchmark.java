package dev.sluice.bench.scan;

import static dev.sluice.bench.measure.Answers.expect;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.bench.site.Site;
import dev.sluice.request.BodyHeaders;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.ScanKeys;
import dev.sluice.request.Spool;
import dev.sluice.request.SpoolBudget;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A JSON body with one large table, and the program's name after it. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls write
public class JsonBenchmark {
  private final RequestScanner scanner =
      new RequestScanner(
          new ScanKeys(List.of(), List.of(), List.of("/program"), List.of()),
          UTF_8,
          Long.MAX_VALUE);
  private final SpoolBudget budget =
      new SpoolBudget(Path.of(System.getProperty("java.io.tmpdir")), Long.MAX_VALUE);
  private final JsonFactory jackson = new JsonFactory();

  @Param("100")
  public int megabytes;

  private byte[] body;

  @Setup
  public void write() {
    Random random = new Random(1);
    List<String> regions = List.of("North", "South-West", "East", "Île-de-France");
    ByteArrayOutputStream out = new ByteArrayOutputStream(megabytes * 1_000_000 + 1000);
    out.writeBytes("{\"data\":[".getBytes(UTF_8));
    while (out.size() < megabytes * 1_000_000) {
      String row =
          "{\"REGION\":\""
              + regions.get(random.nextInt(regions.size()))
              + "\",\"QUARTER\":"
              + random.nextInt(4)
              + ",\"AMOUNT\":"
              + random.nextInt(2_000_000) / 4.0
              + "},";
      out.writeBytes(row.getBytes(UTF_8));
    }
    out.writeBytes(("{}],\"program\":\"" + Site.PERMITTED + "\"}").getBytes(UTF_8));
    body = out.toByteArray();
  }

  /** As a request is scanned: the body is also kept in a file, for the application. */
  @Benchmark
  public void sluice() throws Exception {
    List<String> found = new ArrayList<>();
    try (Spool spool = new Spool(budget)) {
      BodyHeaders headers = new BodyHeaders(List.of("application/json"), List.of(), body.length);
      scanner.scanBody(
          headers, new ByteArrayInputStream(body), spool, (key, value) -> found.add(value));
    }
    expect("the names in the body", List.of(Site.PERMITTED), found);
  }

  @Benchmark
  public void jackson() throws Exception {
    try (JsonParser parser = jackson.createParser(new ByteArrayInputStream(body))) {
      parser.nextToken();
      expect("where the document ends", JsonToken.END_OBJECT, parser.skipChildren().currentToken());
    }
  }
}
