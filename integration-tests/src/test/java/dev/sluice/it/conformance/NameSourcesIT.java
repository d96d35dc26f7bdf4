package dev.sluice.it.conformance;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.server.Call;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Each source under {@code names}, and {@code forbid}. The bare container shows that each call
 * really runs its program.
 */
@UsesSites
class NameSourcesIT {
  private static final String API = "/server/api/x";
  private static final String PLANS = "/Finance/plans/q";
  private static final String JSON = "{\"jobs\": [{\"uri\": \"" + PLANS + "\"}]}";

  private static Stream<Call> carriers() {
    return Stream.of(
        Call.post(API + "?folder=IBFS:/Finance/plans").form("item=q"),
        Call.get("/server/api/reports" + PLANS + ".pdf"),
        Call.get("/server/api/repos/:Finance:plans:q/content"),
        Call.get(API).header("X-Report", PLANS),
        Call.post(API).body("application/json", JSON),
        Call.of("PUT", API).body(null, JSON.getBytes(UTF_16LE)).chunked(),
        Call.post(API).body("text/plain", "\n <job><uri>" + PLANS + "</uri></job>"));
  }

  @OnEverySite
  void aNameIsJudgedInEachSource(Site site) {
    carriers().forEach(call -> site.bare().send(call.as("bob")).assertRan(PLANS));
    carriers().forEach(call -> site.send(call.as("ann")).assertRan(PLANS));
    carriers().forEach(call -> site.send(call.as("bob")).assertRefused("folder_denied"));
    site.send(Call.post(API).as("ann").body("application/json", JSON.replace('"', '\'')))
        .assertRefused("unreadable_request");
  }

  @OnEverySite
  void anOutputNeedsWriteAndItsSuffixAndAForbiddenKeyRefuses(Site site) {
    site.send(Call.get("/server/save?output=/Finance/a.doc").as("ada")).assertRan("/Finance/a.doc");
    site.send(Call.get("/server/save?output=/Finance/a.doc").as("ann"))
        .assertRefused("folder_denied")
        .assertRecord("permission", "write");
    site.send(Call.get("/server/save?output=/Finance/a.jsp").as("ada"))
        .assertRefused("malformed_name");
    site.send(Call.post(API).as("ada").multipart("adhoc", "code"))
        .assertRefused("forbidden_parameter");
  }

  @OnEverySite
  void aBodyReachesTheApplicationUnchangedWhetherItWasReadOrOnlyLookedAt(Site site) {
    String padding = "0123456789 ".repeat(100_000);
    for (String body :
        List.of("{\"pad\": \"" + padding + "\"}", "<e>" + padding + "</e>", "%PDF" + padding)) {
      CRC32 sum = new CRC32();
      sum.update(body.getBytes(UTF_8));
      assertThat(
              site.send(Call.post(API).body("application/octet-stream", body))
                  .assertRan()
                  .reply()
                  .text())
          .isEqualTo(String.valueOf(sum.getValue()));
    }
  }
}
