package dev.sluice.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.journal.JournalFile;
import dev.sluice.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A journal whose signing was interrupted: by a loss of its keys, or by an earlier release. */
class SeveralKeysTest {
  @TempDir Path folder;
  private Site site;
  private Path older;

  @BeforeEach
  void signOneFile() throws Exception {
    site = new Site(folder, "", "");
    site.record(Site.refusal("ann", "/Home/first"));
    older = Files.writeString(folder.resolve("old.pem"), site.audit("public-key").out());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "nothing | 0 | Covered: records 1 to 13",
        "an old record is edited | 1 | no match between signed record 6",
        "a new record is edited | 1 | no match between signed record 13",
        "the old signatures are disguised | 1 | no key covers records 1 to 6",
        "the last old signature is disguised | 1 | no key covers records 3 to 6",
        "the old file is removed | 1 | the oldest records were removed"
      })
  void theOrderOfTheKeysNeverMatters(String change, int status, String says) throws Exception {
    Path newer = loseKeys();
    Path first = site.firstFile();
    switch (change) {
      case "an old record is edited" -> edit(first, "/Home/first", "/Home/other");
      case "a new record is edited" ->
          edit(JournalFile.list(site.journal()).get(1).path(), "/Home/second", "/Home/other");
      case "the old signatures are disguised" -> edit(first, "\"signature\"", "\"x\"");
      case "the last old signature is disguised" ->
          edit(first, "(\"seq\":6,.*?)\"signature\"", "$1\"x\"");
      case "the old file is removed" -> Files.delete(first);
      default -> {}
    }

    Run run = verify("--public-key", newer, "--public-key", older);
    assertThat(run).isEqualTo(verify("--public-key", older, "--public-key", newer));
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).contains(says);
  }

  @Test
  void aStretchWhoseKeyWasNotGivenIsAFinding() throws Exception {
    Path newer = loseKeys();

    assertThat(verify("--public-key", newer).out())
        .contains("no key that was given covers records 1 to 6", fingerprint(older), "TAMPERED");
    assertThat(verify("--public-key", older).out())
        .contains("no key that was given covers records 7 to 13", fingerprint(newer), "TAMPERED");
  }

  @Test
  void aRollbackIsNamedAndIsNeitherTamperingNorProof() throws Exception {
    AuditSettings unsigned =
        AuditSettings.builder(site.journal(), folder.resolve("sluice.key")).signs(false).build();
    AuditTrail.open(unsigned, List.of()).close();

    Run rolledBack = verify("--public-key", older);
    assertThat(rolledBack.status()).isEqualTo(2);
    assertThat(rolledBack.out())
        .contains(
            "Not covered, written by a release that does not sign or with signing off: records 7 to 9")
        .doesNotContain("TAMPERED", "intact");

    site.record();
    Run forward = verify("--public-key", older);
    assertThat(forward.status()).isZero();
    assertThat(forward.out())
        .contains("Covered only since signing resumed, written by a release that does not sign");
  }

  private Path loseKeys() throws Exception {
    Files.delete(site.journal().resolve("signing.1"));
    Files.delete(site.journal().resolve("signing.2"));
    site.record(Site.refusal("ann", "/Home/second"));
    return Files.writeString(folder.resolve("new.pem"), site.audit("public-key").out());
  }

  private Run verify(Object... keys) {
    return site.audit("verify", keys);
  }

  private static String fingerprint(Path pem) throws IOException {
    return Files.readAllLines(pem).get(1).substring("Key ".length());
  }

  private static void edit(Path file, String pattern, String replacement) throws IOException {
    Files.writeString(file, Files.readString(file).replaceAll(pattern, replacement));
  }
}
