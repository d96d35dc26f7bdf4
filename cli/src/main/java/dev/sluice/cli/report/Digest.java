package dev.sluice.cli.report;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.Event;
import dev.sluice.audit.record.Field;
import dev.sluice.cli.access.Askers;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.Fold;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the report says of a journal, gathered in one pass. Every count covers every record. */
final class Digest implements Consumer<AuditRecord> {
  final Timeline timeline = new Timeline();
  final Tally users = new Tally();
  final Tally programs = new Tally();
  final Tally reasons = new Tally();

  /** The latest incidents, newest first. */
  final Deque<AuditRecord> latest = new ArrayDeque<>();

  long records;
  long incidents;
  long policyChanges;
  @Nullable Instant first;
  @Nullable Instant last;

  private final Rulebook rulebook;
  private final int mostListed;
  private final Map<String, String> spellings = new HashMap<>();

  Digest(Rulebook rulebook, int mostListed) {
    this.rulebook = rulebook;
    this.mostListed = mostListed;
  }

  @Override
  public void accept(AuditRecord record) {
    records++;
    first = first == null || record.time().isBefore(first) ? record.time() : first;
    last = last == null || record.time().isAfter(last) ? record.time() : last;
    if (record.event().name().equals("policy_change")) {
      policyChanges++;
    }
    if (!record.event().isIncident()) {
      return;
    }
    incidents++;
    long count = record.count();
    String login = record.get(Field.USER);
    timeline.add(record.time(), Kind.of(record), count);
    users.add(login == null ? Askers.ANONYMOUS : personOf(login), count);
    programs.add(Objects.toString(record.get(Field.PROGRAM), "(none named)"), count);
    reasons.add(Objects.toString(record.get(Field.REASON), Event.UNCHECKED), count);
    latest.addFirst(record);
    if (latest.size() > mostListed) {
      latest.removeLast();
    }
  }

  /** One name for all of a person's logins, in whatever case they were typed. */
  private String personOf(String login) {
    return spellings.computeIfAbsent(Fold.of(login), folded -> rulebook.personOf(login));
  }
}
