package dev.sluice.cli.audit;

import static dev.sluice.cli.audit.Site.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.AuditTrail;
import dev.sluice.cli.Run;
import dev.sluice.event.Event;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  @TempDir private Path folder;

  @Test
  void saysIntactAndThenWhereItIsNot() throws Exception {
    Site site = new Site(folder, "", "");
    site.record(refusal("ann", "/Home/ann/x"));
    Run intact =
        Run.sluice(
            "audit",
            "verify",
            "--directory",
            site.journal(),
            "--key-file",
            folder.resolve("sluice.key"));
    assertThat(intact.status()).isZero();
    assertThat(intact.out()).startsWith("intact: records 1 to 6 in 1 file(s)");

    Files.writeString(site.firstFile(), Files.readString(site.firstFile()).replace("ann", "bob"));

    assertThat(site.audit("verify").status()).isEqualTo(1);
    assertThat(site.audit("verify").out()).contains(".jsonl:4: record 4 does not match");
    assertThat(site.audit("verify", "--json").json().at("/findings/0/seq").asInt()).isEqualTo(4);
  }

  @Test
  void anAuditorWithOnlyThePublicKeyCanAcceptALaterLimitOnSize() throws Exception {
    Site site = new Site(folder, "", "");
    site.record(
        Collections.nCopies(600, refusal("ann", "/Home/ann/x")).toArray(Event.Builder[]::new));
    Path key = Files.writeString(folder.resolve("node.pem"), site.audit("public-key").out());
    Path first = site.firstFile();
    String limit = "audit: {rotate-size: 64KB, retain-size: 128KB, ";
    Files.writeString(site.policy, Files.readString(site.policy).replace("audit: {", limit));
    try (AuditTrail trail = site.open()) {
      trail.record(refusal("ann", "/Home/ann/y").build());
      Await.until("retention has run", () -> Files.notExists(first));
    }

    assertThat(
            Run.sluice("audit", "verify", "--directory", site.journal(), "--public-key", key).out())
        .contains("removed too soon");
    assertThat(
            Run.sluice(
                    "audit",
                    "verify",
                    "--directory",
                    site.journal(),
                    "--public-key",
                    key,
                    "--size-limited")
                .out())
        .contains("intact", "Removed by retention");
  }

  @Test
  void cannotTellWithoutKeyOrDirectory() throws Exception {
    Site site = new Site(folder, "", "");
    site.record();

    for (String option : List.of("--key-file", "--directory")) {
      Run run = site.audit("verify", option, folder.resolve("absent"));
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err().lines()).singleElement().asString().contains("there is no", "absent");
    }
  }

  @Test
  void setsUpSearchesAndComparesTheDatabase() throws Exception {
    String url = TestPostgres.shared().newDatabase();
    Files.setPosixFilePermissions(
        Files.writeString(folder.resolve("pw"), "s3cret\n"),
        PosixFilePermissions.fromString("rw-------"));
    Site site =
        new Site(
            folder,
            "postgres",
            "postgres: {url: '" + url + "', user: 'a \"node\"', password-file: pw}");
    assertThat(site.audit("setup", "--db-user", TestPostgres.SUPERUSER).out())
        .contains("can append records");
    site.record(refusal("ann", "/Home/ann/x"));

    assertThat(site.audit("search", "--database").out())
        .isEqualTo(site.audit("search").out())
        .hasLineCount(6);
    assertThat(site.audit("verify").out()).contains("The database has 6 of them unchanged");

    Object[] report = {"report", "--policy", site.policy, "--out", folder.resolve("report.html")};
    assertThat(Run.sluice(report).status()).isZero();

    TestPostgres.sql(url, "update sluice.records set program = '/fine' where seq = 4");
    assertThat(site.audit("verify").out()).contains("record 4 differs from its copy");
    assertThat(Run.sluice(report).out()).contains("does not verify");

    TestPostgres.sql(url, "delete from sluice.records where seq = 4");
    assertThat(site.audit("verify").status()).isEqualTo(1);

    TestPostgres.sql(url, "drop schema sluice cascade");
    assertThat(site.audit("verify").status()).isEqualTo(2);
    assertThat(site.audit("verify", "--no-database").status()).isZero();
  }

  @Test
  void aMountedKeyNeedsThePolicyOrTheFlagToSaySo() throws Exception {
    Site site = new Site(folder, "", "");
    site.record();
    Path key = folder.resolve("sluice.key");
    Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("r--r--r--"));

    assertThat(site.audit("verify").err()).contains("other users can read the key file");
    assertThat(site.audit("verify", "--key-file", key, "--mounted").status()).isZero();
    String mounted = "audit: {key-file: {path: sluice.key, mounted: true}, ";
    Files.writeString(site.policy, Files.readString(site.policy).replace("audit: {", mounted));
    assertThat(site.audit("verify").status()).isZero();
  }
}
