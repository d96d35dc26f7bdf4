package dev.sluice.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import java.util.List;

/** Applications whose URL path is the name, in a named context and in the root one. */
@UsesSites
class PathNamesIT {
  private static final List<String> PREFIXES = List.of("/content/files", "");

  @OnEverySite
  void thePathThatTheContainerMappedIsJudged(Site site) {
    List<String> spellings =
        List.of(
            "/Finance/plans/q",
            "/Finance/plans/",
            "/Finance/%70lans/q",
            "/Finance;a=b/plans;jsessionid=0/q");
    for (String prefix : PREFIXES) {
      for (String spelling : spellings) {
        site.send(Call.get(prefix + spelling).as("bob")).assertRefused("folder_denied");
        assertThat(site.send(Call.get(prefix + spelling).as("ann")).ran()).hasSize(1);
      }
      site.send(Call.of("HEAD", prefix + "/Finance/plans/q").as("bob"))
          .assertRefused("folder_denied");
      site.send(Call.get(prefix + "/Home/x").as("ann")).assertRefused("outside_roots");
    }
  }

  @OnEverySite
  void dotSegmentsAreResolvedByTheContainerOrElseRefused(Site site) {
    boolean resolved = site.flavor() != Flavor.UNDERTOW;
    for (String prefix : PREFIXES) {
      for (String spelling : List.of("/Finance/public/../plans/q", "/Finance/./plans/q")) {
        site.send(Call.get(prefix + spelling).as("bob"))
            .assertRefused(resolved ? "folder_denied" : "malformed_name");
        assertThat(site.send(Call.get(prefix + spelling).as("ann")).ran())
            .hasSize(resolved ? 1 : 0);
      }
    }
  }

  @OnEverySite
  void noOddPathPassesForOneThatNamesNothing(Site site) {
    for (String odd : List.of("/about/../files", "/files/css/..", "/files/css/%2e%2e", "//files")) {
      Result result = site.send(Call.get("/content" + odd + "/Home/x").as("ann"));
      assertThat(result.ran()).as("%s", result).isEmpty();
    }
  }

  @OnEverySite
  void noOddPathReachesAForbiddenProgram(Site site) {
    for (String odd : List.of("//plans", "/public/..;/plans", "/public/%2e%2e/plans", "/Plans")) {
      Result result = site.send(Call.get("/content/files/Finance" + odd + "/q").as("bob"));
      assertThat(result.ran()).as("%s", result).isEmpty();
    }
    site.send(Call.get("/content/FILES/Finance/plans/q")).assertRefused("malformed_name");
  }

  @OnEverySite
  void openPathsAndPathsOutsideThePrefixNameNothing(Site site) {
    site.send(Call.get("/content/files/css/site.css")).assertRan("/files/css/site.css");
    site.send(Call.get("/content/about")).assertRan("/about");
    site.send(Call.get("/content/files/css2/x")).assertRefused("outside_roots");
  }

  @OnEverySite
  void aMethodThatChangesContentNeedsWrite(Site site) {
    String file = "/content/files/Finance/app.js";
    for (String method : List.of("PUT", "DELETE", "MKCOL", "PROPPATCH", "LOCK", "INVENTED")) {
      site.send(Call.of(method, file).as("bob"))
          .assertRefused("folder_denied")
          .assertRecord("permission", "write");
      site.send(Call.of(method, file).as("ada")).assertRan("/files/Finance/app.js");
    }
    site.send(Call.post(file).as("bob")).assertRan("/files/Finance/app.js");
    site.send(Call.post(file).as("bob").header("X-HTTP-Method-Override", "put"))
        .assertRefused("folder_denied");
  }

  @OnEverySite
  void aForwardToAForbiddenPathIsRefused(Site site) {
    site.send(Call.get("/content/dispatch/forward").header("X-To", "/files/Home/x"))
        .assertRefused("outside_roots");
    site.send(Call.get("/content/dispatch/include").header("X-To", "/files/Home/x"))
        .assertRefused("outside_roots");
  }
}
