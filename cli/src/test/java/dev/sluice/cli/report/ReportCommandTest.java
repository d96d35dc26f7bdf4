package dev.sluice.cli.report;

import static dev.sluice.cli.Workspace.observed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.journal.JournalFile;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.event.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
  private Workspace site;
  private Path page;

  @BeforeEach
  void recordTraffic(@TempDir Path folder) throws IOException {
    site = new Workspace(folder);
    page = folder.resolve("report.html");
    site.write(
        "sluice.yaml",
        """
        version: 1
        audit: {directory: journal}
        apps: {/app: {parameters: [p], roots: [/Fin]}}
        users: {ann: {logins: [a1]}}
        folders: {/Fin/pay: {read: {grant: [user:ann]}, write: {grant: [user:ann]}}}
        """);
    site.record(
        observed("ann", "/Fin/a").outcome("refused"),
        observed("a1", "/Fin/b").outcome("refused"),
        observed("bob", "/Fin/c"),
        observed("cy", "/Fin/d").outcome("allowed").reason(null));
  }

  @Test
  void countsEveryIncidentEvenIfItListsFew() throws IOException {
    Run run = site.sluice("report", "--out", page, "--incidents", 1, "--json");

    assertThat(run.status()).isZero();
    assertThat(run.json().get("refused").asInt()).isEqualTo(2);
    assertThat(run.json().get("would_refuse").asInt()).isEqualTo(1);
    assertThat(Files.readString(page).replace("<wbr>", ""))
        .contains(
            "The chain verifies",
            "latest 1 of 3 incident records",
            "<span>ann</span><b>2</b>",
            "<th scope=row>ann<td class=no>·<td class=change>run, change")
        .doesNotContain("/Fin/d", "http:", "https:");
  }

  @Test
  void thePeriodIsGivenToTheSecond() throws IOException {
    site.sluice("report", "--out", page, "--since", "2026-01-01T09:30:15.123456Z");

    assertThat(page).content(UTF_8).contains("(only those from 2026-01-01T09:30:15Z)");
  }

  @Test
  void changesSayWhoIsTouchedAndWhatIsNotKnown() throws IOException {
    site.record(
        Event.of("policy_change").policy("a").detail("sluice.yaml"),
        Event.of("policy_change").policy("b").detail("sluice.yaml"),
        Event.of("ldap_change").detail("3 people from ldap://dc, accepted by ada"),
        Event.of("membership_change").user("<ann>").detail("left cn=staff [0123456789ab]"));

    assertThat(site.sluice("report", "--out", page).status()).isZero();
    assertThat(page)
        .content(UTF_8)
        .contains("id=count-changes>1<", "A file does not say", "before it is not available")
        .contains("id=count-memberships>1<", "&lt;ann&gt; left cn=staff<", "Accepted by ada");
  }

  @Test
  void anAlteredJournalIsSaidToBeSo() throws IOException {
    Path file = JournalFile.list(site.journal()).get(0).path();
    Files.writeString(file, Files.readString(file).replace("\"bob\"", "\"bib\""));

    assertThat(site.sluice("report", "--out", page).status()).isEqualTo(1);
    assertThat(page).content(UTF_8).contains("The chain does not verify");
  }

  @Test
  void withoutTheKeyNothingIsClaimed() throws IOException {
    Files.delete(site.folder().resolve("sluice.key"));

    assertThat(site.sluice("report", "--out", page).status()).isEqualTo(1);
    assertThat(page)
        .content(UTF_8)
        .contains("could not be verified")
        .doesNotContain("chain verifies");
  }

  @Test
  void aQuietStretchMakesAPageToo() {
    assertThat(site.sluice("report", "--out", page, "--until", "2000-01-01").status()).isZero();
    assertThat(page).content(UTF_8).contains("There were none.", "until 2000-01-01");
  }

  @ParameterizedTest
  @CsvSource({"PT0S,1 minute", "PT20H,15 minutes", "P90D,1 day", "P600D,7 days", "P7300D,74 days"})
  void theChartFitsAnySpanAndLosesNoIncident(Duration span, String bar) {
    Timeline timeline = new Timeline();
    Instant start = Instant.parse("2026-01-01T00:00:00Z");
    timeline.add(start, Kind.REFUSED, 1_000_000);
    timeline.add(start.plus(span), Kind.UNCHECKED, 1);

    assertThat(new Chart(timeline).draw().toString())
        .contains("Each bar is " + bar, ": 1,000,000 refused", ": 1 unchecked");
  }
}
