package dev.sluice.cli.audit;

import static dev.sluice.cli.audit.Site.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Main;
import dev.sluice.cli.Run;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.event.Event;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search finds what its user means or says why not, in the journal and the database alike. */
class SearchFindsTest {
  private static Site site;
  private static List<String> ids;

  @BeforeAll
  static void record(@TempDir Path folder) throws Exception {
    String url = TestPostgres.shared().newDatabase();
    site = new Site(folder, "postgres", "postgres: {url: '" + url + "', user: postgres}");
    Files.writeString(
        site.policy,
        Files.readString(site.policy)
            .replace(
                "apps: {", "apps: {/sas: {parameters: [p], roots: [/A], case: insensitive}, "));
    assertThat(site.audit("setup").status()).isZero();
    ids =
        site.record(
            refusal("ann", "/Finance/Über/q1").app("/sas"),
            refusal("bob", "/Other").also(List.of("/FINANCE/über/q2")).app("/sas"),
            refusal("eve", "/Finance/Über/q3"),
            Event.of("from_the_future"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aProgramsCaseCountsOnlyWhereTheAppSaysSo(boolean database) {
    Run run = search(database, "--program", "/finance/über");

    assertThat(run.out()).hasLineCount(2).contains(ids.get(0), ids.get(1));
    assertThat(run.err()).contains("left out 1 record with that program in another case");
    assertThat(search(database, "--program", "/Finance/Über").out()).hasLineCount(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anIdIsFoundHoweverItWasPasted(boolean database) {
    String id = ids.get(1);
    for (String pasted :
        List.of(
            "Incident: " + id + ".",
            "\u00a0" + id.toUpperCase(Locale.ROOT) + "\r\n",
            "id=" + id,
            "“" + id + "”",
            id.substring(0, 7) + "\u200b" + id.substring(7),
            id.substring(0, 20) + "\n" + id.substring(20),
            id.substring(0, 16) + "…",
            id.substring(14))) {
      assertThat(search(database, "--id", pasted).out()).as(pasted).hasLineCount(1).contains(id);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEventIsRefusedOnlyIfNobodyKnowsIt(boolean database) {
    Run misspelt = search(database, "--event", "from_the_futur");

    assertThat(misspelt.status()).isEqualTo(2);
    assertThat(misspelt.err()).contains("did you mean \"from_the_future\"?");
    assertThat(search(database, "--event", "From-The-Future").out()).hasLineCount(1);
    assertThat(search(database, "--event", "from_the_future", "--user", "ann"))
        .isEqualTo(new Run(0, "", ""));
    assertThat(search(database, "--event", "gap")).isEqualTo(new Run(0, "", ""));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAppOrNodeThatNoRecordHasIsPointedOut(boolean database) {
    assertThat(search(database, "--app", "/Reports", "--node", "node-b").err())
        .contains("did you mean \"/reports\"?", "did you mean \"node-a\"?");
    assertThat(search(database, "--app", "reports/").out()).hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--json", "--database"})
  void newRecordsCanBeFollowedWithoutTheOld(String source) throws Exception {
    site.record(refusal("zoe", "/old"));
    StringWriter out = new StringWriter();
    String[] words = {
      "audit", "search", "--policy", site.policy.toString(), source, "--new", "--user", "zoe"
    };
    Thread search = new Thread(() -> Main.run(new PrintWriter(out), new PrintWriter(out), words));
    search.start();
    try {
      Await.until("it waits", () -> out.toString().contains("waiting"));
      String id = site.record(refusal("zoe", "/new")).get(0);
      Await.until("the new record shows", () -> out.toString().contains(id));
    } finally {
      search.interrupt();
      search.join();
    }

    assertThat(out.toString()).hasLineCount(2);
  }

  @Test
  void theFlagBeatsAUserInTheUrl() throws Exception {
    String url =
        NodeSettings.of(PolicyReader.read(site.policy)).postgres().url() + "?user=nobody&ssl=false";

    assertThat(site.audit("search", "--url", url).status()).isEqualTo(2);
    assertThat(site.audit("search", "--url", url, "--db-user", "postgres").out()).contains(ids);
  }

  @Test
  void aMountedPasswordNeedsThePolicyOrTheFlagToSaySo(@TempDir Path folder) throws Exception {
    Path password = Files.writeString(folder.resolve("password"), "unused");
    Files.setPosixFilePermissions(password, PosixFilePermissions.fromString("r--r--r--"));
    String mounted = "user: postgres, password-file: {path: password, mounted: true}";
    Path policy =
        Files.writeString(
            folder.resolve("sluice.yaml"),
            Files.readString(site.policy).replace("user: postgres", mounted));

    assertThat(site.audit("search", "--password-file", password).err())
        .contains("other users can read");
    assertThat(site.audit("search", "--password-file", password, "--mounted").out()).contains(ids);
    assertThat(Run.sluice("audit", "search", "--database", "--policy", policy).out()).contains(ids);
  }

  private static Run search(boolean database, String... filters) {
    Stream<String> source = database ? Stream.of("--database") : Stream.empty();
    return site.audit("search", Stream.concat(source, Stream.of(filters)).toArray());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aUserMayBeWrittenAsInThePolicy(boolean database) {
    assertThat(search(database, "--user", "user:bob").out()).hasLineCount(1).contains(ids.get(1));
  }
}
