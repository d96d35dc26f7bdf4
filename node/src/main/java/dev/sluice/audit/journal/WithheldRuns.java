package dev.sluice.audit.journal;

import dev.sluice.event.Event;
import dev.sluice.room.DiskRoom;
import java.time.Instant;
import java.util.Optional;

/** Keeps the records of permitted runs out of a disk's last room, and accounts for them. */
public final class WithheldRuns {
  private final DiskRoom disk;
  private long count;
  private long since;

  public WithheldRuns(DiskRoom disk) {
    this.disk = disk;
  }

  /** Whether this is the record of a permitted run that must not be written. */
  public boolean withholds(PendingRecord entry) {
    if (!entry.isAttempt || entry.isIncident) {
      return false;
    }
    DiskRoom.Claim claim =
        entry.isAnonymous ? DiskRoom.Claim.ANONYMOUS_RECORD : DiskRoom.Claim.PERMITTED_RUN;
    if (disk.admits(claim, entry.size())) {
      return false;
    }
    synchronized (this) {
      since = count++ == 0 ? entry.millis : since;
    }
    return true;
  }

  /** The gap that they leave, once there is room again or it has waited long enough. */
  public synchronized Optional<Event> takeGap(long millis) {
    if (count == 0
        || (Math.abs(millis - since) < FloodAggregator.LONGEST_WAIT_MILLIS
            && !disk.admits(DiskRoom.Claim.ANONYMOUS_RECORD, 0))) {
      return Optional.empty();
    }
    String detail =
        count
            + " permitted runs were not recorded from "
            + Instant.ofEpochMilli(since)
            + " on, since the disk's last room is kept for refusals";
    Event gap =
        Event.of("gap").detail(detail).extra("unwritten", count).extra("lost", count).build();
    count = 0;
    return Optional.of(gap);
  }
}
