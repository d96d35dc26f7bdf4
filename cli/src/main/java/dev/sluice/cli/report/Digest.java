package dev.sluice.cli.report;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.access.Subjects;
import dev.sluice.decision.Rulebook;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.name.Fold;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the report says of the incidents, gathered in one pass. Every count covers every record. */
final class Digest implements Consumer<AuditRecord> {
  private static final Comparator<AuditRecord> BY_TIME =
      Comparator.comparing(AuditRecord::time).thenComparingLong(AuditRecord::seq);

  final Timeline timeline = new Timeline();
  final Tally users = new Tally();
  final Tally programs = new Tally();
  final Tally reasons = new Tally();

  /** The latest incidents. Nodes are read one after the other, so they come in no order. */
  private final Queue<AuditRecord> latest = new PriorityQueue<>(BY_TIME);

  long records;
  long incidents;
  @Nullable Instant first;
  @Nullable Instant last;

  private final @Nullable Rulebook rulebook;
  private final int mostListed;
  private final Map<String, String> spellings = new HashMap<>();

  Digest(@Nullable Rulebook rulebook, int mostListed) {
    this.rulebook = rulebook;
    this.mostListed = mostListed;
  }

  @Override
  public void accept(AuditRecord record) {
    records++;
    first = first == null || record.time().isBefore(first) ? record.time() : first;
    last = last == null || record.time().isAfter(last) ? record.time() : last;
    if (!record.event().isIncident()) {
      return;
    }
    incidents++;
    long count = record.count();
    String login = record.get(Field.USER);
    timeline.add(record.time(), Kind.of(record), count);
    users.add(login == null ? Subjects.ANONYMOUS : personOf(login), count);
    programs.add(Objects.toString(record.get(Field.PROGRAM), "(none named)"), count);
    reasons.add(Objects.toString(record.get(Field.REASON), Event.UNCHECKED), count);
    latest.add(record);
    if (latest.size() > mostListed) {
      latest.remove();
    }
  }

  /** Newest first. */
  List<AuditRecord> latest() {
    return latest.stream().sorted(BY_TIME.reversed()).collect(Collectors.toList());
  }

  /** One name for all of a person's logins, in whatever case they were typed. */
  private String personOf(String login) {
    return spellings.computeIfAbsent(
        Fold.of(login), folded -> rulebook == null ? login : rulebook.personOf(login));
  }
}
