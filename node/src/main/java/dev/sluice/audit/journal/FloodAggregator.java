package dev.sluice.audit.journal;

import dev.sluice.event.Event;
import dev.sluice.event.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an anonymous flood from pushing evidence out. Beyond a rate, the refusals of one second
 * that agree in application, outcome and reason become one record with a count, which keeps
 * whatever else they all had in common.
 */
public final class FloodAggregator {

  private final int perSecond;
  private final Map<List<@Nullable String>, Fold> folds = new LinkedHashMap<>();
  private long second;
  private int listed;

  public FloodAggregator(int perSecond) {
    this.perSecond = perSecond;
  }

  /** The id of the record that will count this event, or null if it gets a record of its own. */
  public @Nullable String fold(Event event, long millis) {
    boolean anonymous = event.guest() || event.get(Field.USER) == null;
    return perSecond > 0 && anonymous && event.isIncident() ? foldAboveRate(event, millis) : null;
  }

  /** Removes and returns the records of all seconds but the one that this time is in. */
  public synchronized List<PendingRecord> takeFinished(long millis) {
    List<PendingRecord> finished = new ArrayList<>();
    for (Iterator<Fold> each = folds.values().iterator(); each.hasNext(); ) {
      Fold fold = each.next();
      if (fold.millis / 1000 != millis / 1000) {
        finished.add(fold.toEntry());
        each.remove();
      }
    }
    return finished;
  }

  public List<PendingRecord> takeAll() {
    return takeFinished(Long.MAX_VALUE);
  }

  private synchronized @Nullable String foldAboveRate(Event event, long millis) {
    // Threads read the clock before they come here, so a time can be a little late.
    if (millis / 1000 != second && millis / 1000 != second - 1) {
      second = millis / 1000;
      listed = 0;
    }
    if (listed < perSecond) {
      listed++;
      return null;
    }
    List<@Nullable String> kind =
        Arrays.asList(
            event.name(), event.get(Field.APP), event.get(Field.OUTCOME), event.get(Field.REASON));
    Fold fold = folds.computeIfAbsent(kind, unused -> new Fold(event, millis));
    fold.add(event);
    return fold.id;
  }

  private static final class Fold {
    final String id;
    final long millis;
    private final Event first;
    private final Event.Builder common;
    private long count;

    Fold(Event first, long millis) {
      this.id = PendingRecord.newId(millis);
      this.millis = millis;
      this.first = first;
      this.common = Event.of(first.name()).guest(first.guest()).also(first.also());
      Field.ALL.forEach(field -> common.set(field, first.get(field)));
    }

    void add(Event event) {
      count++;
      for (Field field : Field.ALL) {
        if (!Objects.equals(first.get(field), event.get(field))) {
          common.set(field, null);
        }
      }
      if (!first.also().equals(event.also())) {
        common.also(Collections.emptyList());
      }
    }

    PendingRecord toEntry() {
      return new PendingRecord(
          (count > 1 ? common.extra(Event.COUNT, count) : common).build(), id, millis);
    }
  }
}
