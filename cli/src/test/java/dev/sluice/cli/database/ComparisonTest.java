package dev.sluice.cli.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.TestJournal;
import dev.sluice.cli.verify.Verification;
import dev.sluice.cli.verify.VerifiedJournal;
import dev.sluice.postgres.TestDatabase;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  private VerifiedJournal journal;
  private TestDatabase database;

  @BeforeEach
  void copyAJournal(@TempDir Path folder) throws Exception {
    journal = new VerifiedJournal(folder);
    database = new TestDatabase(folder);
    journal.run(5, database.sink());
  }

  /** Each of these journals is intact as far as it can tell by itself. */
  private Comparison compare(String... knownJournals) throws IOException {
    Verification local = journal.verify();
    assertThat(local.findings()).isEmpty();
    return Comparison.of(
        database.node, journal.directory, local.firstHeader(), Set.of(knownJournals), count -> {});
  }

  @Test
  void aSinkThatIsBehindIsNoFinding() throws IOException {
    journal.run(2);

    assertThat(compare().findings()).isEmpty();
    assertThat(List.of(compare().matching(), compare().notYetCopied())).containsExactly(8L, 5L);
  }

  @Test
  void aRollbackShowsAlsoAfterTheJournalHasOvertakenItself() throws Exception {
    Closeable rollBack = journal.backUp();
    journal.run(5, database.sink());
    rollBack.close();
    assertThat(compare().findings())
        .singleElement()
        .asString()
        .contains("up to record 16", "rolled back");

    journal.run(20, database.sink());

    assertThat(compare().findings()).singleElement().asString().contains("rolled back");
    assertThat(database.sql("select count(*) from sluice.records")).containsExactly("39");
  }

  @Test
  void aRollbackWithinAFileShows() throws Exception {
    Closeable rollBack;
    try (AuditTrail trail = journal.open(database.sink())) {
      rollBack = journal.backUp();
      trail.record(TestJournal.refusal("ann", "/p"));
    }
    rollBack.close();

    assertThat(compare().findings())
        .singleElement()
        .asString()
        .contains("records 11 to 12 in the database");
  }

  @Test
  void aJournalBegunAfreshShowsUntilTheOldOneIsAcknowledged() throws Exception {
    String old = journal.verify().firstHeader().journal();
    journal.empty();
    journal.run(1);

    assertThat(compare().findings())
        .singleElement()
        .asString()
        .contains(old, "emptied or replaced");
    assertThat(compare(old).findings()).isEmpty();
  }

  @Test
  void changesInTheDatabaseShow() throws Exception {
    database.sql("update sluice.records set line = replace(line, 'ann', 'bob') where seq = 3");
    database.sql("delete from sluice.records where seq in (5, 6)");

    assertThat(compare().findings())
        .map(finding -> finding.message)
        .containsExactly(
            "record 3 differs from its copy in the database",
            "records 5 to 6 missing from the database");
  }
}
