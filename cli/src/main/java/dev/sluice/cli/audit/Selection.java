package dev.sluice.cli.audit;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryOption;
import dev.sluice.cli.console.FleetOption;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.records.RecordSource;
import dev.sluice.event.Field;
import dev.sluice.policy.App;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which records to read and from where, as a mixin. */
final class Selection {
  @Mixin private Filters filters;
  @Mixin private PolicyOption policy;
  @Mixin private DirectoryOption directory;
  @Mixin private FleetOption fleet;

  @Option(
      names = {"-f", "--follow"},
      description = "Keep printing new records.")
  private boolean follow;

  @Option(names = "--new", description = "Follow, without first printing the records so far.")
  private boolean onlyNew;

  /** Prints each chosen record, until they end or nobody reads the output any more. */
  void print(Format format, Terminal out, Terminal err) throws CannotRun, InvalidFile, IOException {
    Query query = filters.query();
    try (RecordSource source = fleet.open(directory, policy, query)) {
      Listing listing = new Listing(source, query, inRightCase(query), format, out, err);
      if (onlyNew) {
        source.skipToEnd();
        err.remark("waiting for new records");
      }
      if (follow || onlyNew) {
        listing.follow();
      } else {
        listing.print();
      }
    }
  }

  /** A program's case counts only in an app that the policy says tells cases apart. */
  private Predicate<AuditRecord> inRightCase(Query query) {
    if (query.programPrefix() == null) {
      return record -> true;
    }
    Query exactly = new Query().programPrefix(query.programPrefix());
    Set<String> strictApps = appsThatTellCasesApart();
    return record -> !strictApps.contains(record.get(Field.APP)) || exactly.test(record);
  }

  private Set<String> appsThatTellCasesApart() {
    try {
      return policy.readWithRules().rules().apps().stream()
          .filter(app -> !app.ignoresCase())
          .map(App::contextPath)
          .collect(Collectors.toCollection(HashSet::new));
    } catch (CannotRun | InvalidFile e) {
      return Collections.emptySet(); // A search needs no policy, and had better find too much.
    }
  }
}
