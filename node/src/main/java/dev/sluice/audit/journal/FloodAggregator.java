package dev.sluice.audit.journal;

import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.room.DiskRoom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an anonymous flood from pushing evidence out. Beyond a rate, beyond an allowance of bytes,
 * or when the disk is nearly full, the refusals that agree in application, outcome and reason
 * become one record with a count, which keeps whatever else they all had in common.
 */
public final class FloodAggregator {

  /** How long counts may wait for bytes or room. Otherwise they are written each second. */
  static final long LONGEST_WAIT_MILLIS = TimeUnit.MINUTES.toMillis(1);

  /** What a count keeps when bytes are short. A caller can make the other fields long. */
  private static final Set<Field> BRIEF =
      EnumSet.of(
          Field.OUTCOME,
          Field.REASON,
          Field.APP,
          Field.USER,
          Field.CHECKPOINT,
          Field.POLICY,
          Field.CLIENT);

  private final int perSecond;
  private final ByteAllowance allowance;
  private final DiskRoom disk;
  private final Map<List<@Nullable String>, Fold> folds = new LinkedHashMap<>();
  private long second;
  private int listed;

  public FloodAggregator(AuditSettings settings, DiskRoom disk) {
    this.perSecond = settings.anonymousPerSecond();
    this.allowance = new ByteAllowance(settings.anonymousBytesPerHour());
    this.disk = disk;
  }

  /** The id of the record that will count this event, or null if it gets a record of its own. */
  public @Nullable String fold(Event event, long millis) {
    return event.isAnonymous() && event.isIncident() ? foldPastLimits(event, millis) : null;
  }

  /** Takes note of a record that was not folded. */
  public void listed(PendingRecord entry) {
    if (entry.isAnonymous && entry.isIncident) {
      spend(entry);
    }
  }

  /** Removes and returns the records that are due: as a rule, those of all earlier seconds. */
  public synchronized List<PendingRecord> takeFinished(long millis) {
    List<PendingRecord> finished = new ArrayList<>();
    for (Iterator<Fold> each = folds.values().iterator(); each.hasNext(); ) {
      Fold fold = each.next();
      if (Math.abs(millis - fold.millis) >= LONGEST_WAIT_MILLIS
          || (fold.millis / 1000 != millis / 1000
              && allowance.allowsCounting(millis)
              && hasRoom())) {
        PendingRecord entry = fold.toEntry();
        spend(entry);
        finished.add(entry);
        each.remove();
      }
    }
    return finished;
  }

  public List<PendingRecord> takeAll() {
    return takeFinished(Long.MAX_VALUE);
  }

  private synchronized void spend(PendingRecord entry) {
    allowance.spend(entry.size());
  }

  private boolean hasRoom() {
    return disk.admits(DiskRoom.Claim.ANONYMOUS_RECORD, PendingRecord.MOST_BYTES);
  }

  private synchronized @Nullable String foldPastLimits(Event event, long millis) {
    // Threads read the clock before they come here, so a time can be a little late.
    if (millis / 1000 != second && millis / 1000 != second - 1) {
      second = millis / 1000;
      listed = 0;
    }
    boolean affordable = allowance.allowsListing(millis) && hasRoom();
    if (affordable && (perSecond == 0 || listed < perSecond)) {
      listed++;
      return null;
    }
    List<@Nullable String> kind =
        Arrays.asList(
            event.name(), event.get(Field.APP), event.get(Field.OUTCOME), event.get(Field.REASON));
    Fold fold = folds.computeIfAbsent(kind, unused -> new Fold(event, millis));
    fold.add(event, !affordable);
    return fold.id;
  }

  private static final class Fold {
    final String id;
    final long millis;
    private final Event first;
    private final Event.Builder common;
    private long count;
    private boolean brief;

    Fold(Event first, long millis) {
      this.id = PendingRecord.newId(millis);
      this.millis = millis;
      this.first = first;
      this.common = Event.of(first.name()).guest(first.guest()).also(first.also());
      Field.ALL.forEach(field -> common.set(field, first.get(field)));
    }

    void add(Event event, boolean briefly) {
      count++;
      brief |= briefly;
      for (Field field : Field.ALL) {
        if ((brief && !BRIEF.contains(field))
            || !Objects.equals(first.get(field), event.get(field))) {
          common.set(field, null);
        }
      }
      if (brief || !first.also().equals(event.also())) {
        common.also(Collections.emptyList());
      }
    }

    PendingRecord toEntry() {
      return new PendingRecord(
          (count > 1 || brief ? common.extra(Event.COUNT, count) : common).build(), id, millis);
    }
  }
}
