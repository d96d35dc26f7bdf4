package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Wide;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.HeavyBody;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.Wire;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each limit, from nearly as many connections as Tomcat serves at once, in a small heap. */
@Isolated("its connections leave another test no processor")
class PressureIT {
  private static Pressure pressure;
  private static Node node;

  @BeforeAll
  static void start() {
    pressure =
        new Pressure(new Tomcat(Flavor.TOMCAT_9, "pressure").withValve().withPatience(), 195);
    node = pressure.node;
  }

  @AfterAll
  static void stop() {
    pressure.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"NAMES_OUTSIDE_ASCII", "XML_NAMES"})
  void heavyRequestsAreRefusedAndOrdinaryOnesAreLeftAlone(HeavyBody body) throws Exception {
    pressure.assertRefusesAll(body.call("/reports/run", "report"));
  }

  @Wide
  @Test
  void theSamePastMaxBody() throws Exception {
    for (Call call : Pressure.pastMaxBody()) {
      assertThat(pressure.assertRefusesAll(call)).containsOnly(413);
    }
  }

  @Wide
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"NAMES_OUTSIDE_ASCII", "XML_NAMES"})
  void theSameAtEachOtherLimit(HeavyBody body) throws Exception {
    heavyRequestsAreRefusedAndOrdinaryOnesAreLeftAlone(body);
  }

  @Test
  void aCancelledUploadIsRecordedWithItsName() {
    Journal.Mark mark = node.server.journal().mark();
    byte[] upload =
        Call.post("/reports/run")
            .multipart("report", "/Home/café", "file", "x".repeat(100_000))
            .bytes();
    try (Wire wire = new Wire(node.server.port)) {
      wire.write(Arrays.copyOf(upload, upload.length / 2)).endOutputAndAwaitClose();
    }

    assertThat(mark.await("decision").path("program").asText()).isEqualTo("/Home/café");
  }
}
