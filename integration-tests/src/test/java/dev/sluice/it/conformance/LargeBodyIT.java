package dev.sluice.it.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Wire;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Bodies beyond memory, beyond the limits, and broken off. Each server has a heap of 128 MB, or
 * WildFly of 152.
 */
@UsesSites
class LargeBodyIT {
  private static final String PART = "--B\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n";
  private static final byte[] MEGABYTE = "0123456789abcde\n".repeat(1 << 16).getBytes(UTF_8);

  private static Call upload(String target, long length) {
    return Call.post(target)
        .as("ann")
        .header("Content-Type", "multipart/form-data; boundary=B")
        .header("Content-Length", length);
  }

  @OnEverySite
  void anUploadLargerThanTheHeapPassesWhole(Site site) {
    int megabytes = site.guarding() == Site.Guarding.VALVE && Wide.ON ? 1024 : 160;
    byte[] head = PART.formatted("file").getBytes(UTF_8);
    byte[] tail = ("\r\n" + PART.formatted("report") + "/Finance/a\r\n--B--\r\n").getBytes(UTF_8);
    long length = head.length + (long) megabytes * MEGABYTE.length + tail.length;
    CRC32 sum = new CRC32();

    try (Wire wire = new Wire(site.server().port)) {
      wire.write(upload("/reports/echo/raw", length).head());
      Stream.of(List.of(head), Collections.nCopies(megabytes, MEGABYTE), List.of(tail))
          .flatMap(List::stream)
          .forEach(
              bytes -> {
                sum.update(bytes);
                wire.write(bytes);
              });
      assertThat(wire.read().text()).endsWith(length + " bytes " + sum.getValue());
    }
    awaitNothingLeft(site.server());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          application/json | {"pad":"  | ","jobs":[{"uri":"/Home/x"}]}
          text/xml         | <a><pad>  | </pad><uri>/Home/x</uri></a>
          """)
  void aNameIsFoundAtTheEndOfADocumentLargerThanTheHeap(String type, String head, String tail) {
    Server server = new Site(Flavor.TOMCAT_9, Site.Guarding.VALVE).server();
    byte[] filler = "x".repeat(1 << 20).getBytes(UTF_8);
    int megabytes = 160;
    Call call =
        Call.post("/server/save")
            .as("ann")
            .header("Content-Type", type)
            .header("Content-Length", head.length() + megabytes * filler.length + tail.length());
    try (Wire wire = new Wire(server.port)) {
      wire.write(call.head()).write(head.getBytes(UTF_8));
      Collections.nCopies(megabytes, filler).forEach(wire::write);
      Result.of(server, call, () -> wire.write(tail.getBytes(UTF_8)).read())
          .assertRefused("outside_roots");
    }
  }

  @OnEverySite
  void aBodyDeclaredTooLargeIsRefusedBeforeItIsSent(Site site) {
    Call call = upload("/strict/secure?report=/Finance/a", 1L << 30);
    try (Wire wire = new Wire(site.server().port)) {
      Result result = Result.of(site.server(), call, () -> wire.begin(call).read());
      assertThat(result.assertRefused("too_large").reply().text()).contains("10,240 bytes");
    }
  }

  @OnEverySite
  void aBodyThatGrowsTooLargeIsRefused(Site site) {
    String body = "report=/Finance/a&pad=" + "x".repeat(20_000);
    site.send(Call.post("/strict/secure").as("ann").form(body).chunked())
        .assertRefused("too_large");
  }

  @OnEverySite
  void aClientThatGoesAwayLeavesNothingBehind(Site site) {
    Server server = site.server();
    Journal.Mark mark = server.journal().mark();
    Call call = upload("/reports/echo/own-parser", 1L << 30);
    try (Wire wire = new Wire(server.port)) {
      wire.write(call.head());
      wire.write(
          (PART.formatted("report") + "/Finance/a\r\n" + PART.formatted("f")).getBytes(UTF_8));
      wire.write(MEGABYTE);
      Await.until("the body is spooled", () -> !spooled(server).isEmpty());
    }
    awaitNothingLeft(server);
    assertThat(Probe.ran(server, call)).isEmpty();
    assertThat(mark.decisions()).isEmpty();
  }

  private static void awaitNothingLeft(Server server) {
    Await.until("the spool is closed", () -> spooled(server).isEmpty());
    assertThat(Disk.list(server.base.resolve("temp"))).noneMatch(Files::isRegularFile);
  }

  private static List<String> spooled(Server server) {
    String prefix = server.base.resolve("temp/sluice").toString();
    return server.openFiles().stream().filter(file -> file.startsWith(prefix)).toList();
  }
}
