package dev.sluice.cli.audit;

import static dev.sluice.cli.audit.Site.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Main;
import dev.sluice.cli.Run;
import dev.sluice.testing.Await;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchCommandTest {
  private Site site;
  private List<String> ids;

  @BeforeEach
  void record(@TempDir Path folder) throws Exception {
    site = new Site(folder, "", "");
    ids =
        site.record(
            refusal("Ann", "/Home/ann/x"),
            refusal("bob", "/Finance/q1").reason("folder_denied"),
            refusal("eve id=1", "/\u001b[2J\n\0\ud800"));
  }

  @ParameterizedTest
  @CsvSource({
    "--user, ANN, 1",
    "--program, /Finance/, 1",
    "--reason, outside_roots, 2",
    "--outcome, allowed, 0",
    "--event, start, 1",
    "--event, signature, 2",
    "--since, 2h, 8",
    "--since, 2999-01-01, 0",
    "--until, 2001-01-01T09:30, 0",
    "--until, 2999-01-01T09:30:00-05:00, 8"
  })
  void filters(String option, String value, int lines) {
    Run run = site.audit("search", option, value);

    assertThat(run.status()).isZero();
    assertThat(run.out().lines()).hasSize(lines);
  }

  @Test
  void findsAnIncidentAndKeepsItsNamesAsText() throws IOException {
    assertThat(site.audit("search", "--id", ids.get(2)).out().strip())
        .contains("Z refused reason=outside_roots user=\"eve id=1\"")
        .doesNotContainPattern("\\p{C}");
    assertThat(site.audit("search", "--id", ids.get(2), "--json").json().get("program").asText())
        .isEqualTo("/\u001b[2J\n\0\ufffd");
  }

  @ParameterizedTest
  @CsvSource({
    "--reason, denied, folder_denied",
    "--since, yesterday, is not a time",
    "--id, 12, is not an incident id",
    "--event, decison, did you mean \"decision\"?"
  })
  void aMistakenFilterIsNotAnEmptyResult(String option, String value, String advice) {
    Run run = site.audit("search", option, value);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(advice);
  }

  @Test
  void followsAcrossARestart() throws Exception {
    StringWriter out = new StringWriter();
    Thread search =
        new Thread(
            () ->
                Main.run(
                    new PrintWriter(out),
                    new PrintWriter(out),
                    "audit",
                    "search",
                    "--follow",
                    "--user",
                    "bob",
                    "--directory",
                    site.journal().toString()));
    search.start();
    try {
      Await.until("the old record shows", () -> out.toString().contains("/Finance/q1"));
      site.record(refusal("bob", "/Finance/q2"));
      Await.until("the new record shows", () -> out.toString().contains("/Finance/q2"));
    } finally {
      search.interrupt();
      search.join();
    }

    assertThat(out.toString()).hasLineCount(2);
  }
}
