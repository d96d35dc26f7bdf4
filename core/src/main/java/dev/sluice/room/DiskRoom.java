package dev.sluice.room;

import java.io.File;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Keeps the last room on a disk for the refusals of signed-in users. Everything else that a caller
 * can make Sluice write asks here first, and the less it matters, the sooner it is turned away.
 */
public final class DiskRoom {
  private static final long LARGEST_RESERVE = 64L << 20;
  private static final int SHARE_OF_A_SMALL_DISK = 8;
  private static final long FRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /** What wants to be written. */
  public enum Claim {
    REQUEST_BODY(2),
    ANONYMOUS_RECORD(1),
    PERMITTED_RUN(0.5);

    private final double reservesToLeave;

    Claim(double reservesToLeave) {
      this.reservesToLeave = reservesToLeave;
    }
  }

  private final LongSupplier totalBytes;
  private final LongSupplier freeBytes;
  private long reserve;
  private long free;
  private long measuredAt = System.nanoTime() - FRESH_NANOS;

  /** A total of 0 means that the system does not tell, and then everything is admitted. */
  public DiskRoom(LongSupplier totalBytes, LongSupplier freeBytes) {
    this.totalBytes = totalBytes;
    this.freeBytes = freeBytes;
  }

  public static DiskRoom of(Path directory) {
    File folder = directory.toFile();
    return new DiskRoom(folder::getTotalSpace, folder::getUsableSpace);
  }

  /** Whether so many bytes may be written. They then count as gone until the next measurement. */
  public synchronized boolean admits(Claim claim, long bytes) {
    if (System.nanoTime() - measuredAt >= FRESH_NANOS || !fits(claim, bytes)) {
      reserve = Math.min(LARGEST_RESERVE, totalBytes.getAsLong() / SHARE_OF_A_SMALL_DISK);
      free = freeBytes.getAsLong();
      measuredAt = System.nanoTime();
    }
    boolean fits = fits(claim, bytes);
    free -= fits ? bytes : 0;
    return fits;
  }

  private boolean fits(Claim claim, long bytes) {
    return reserve == 0 || free - bytes >= claim.reservesToLeave * reserve;
  }
}
