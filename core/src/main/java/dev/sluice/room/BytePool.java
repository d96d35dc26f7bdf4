package dev.sluice.room;

import java.util.concurrent.atomic.AtomicLong;

/** A number of bytes that many threads take from and give back to. */
public final class BytePool {
  private final long size;
  private final AtomicLong taken = new AtomicLong();

  public BytePool(long size) {
    this.size = size;
  }

  public long size() {
    return size;
  }

  public long taken() {
    return taken.get();
  }

  /** Takes all of the bytes or none. */
  public boolean take(long bytes) {
    for (long before = taken.get(); bytes <= size - before; before = taken.get()) {
      if (taken.compareAndSet(before, before + bytes)) {
        return true;
      }
    }
    return false;
  }

  public void giveBack(long bytes) {
    taken.addAndGet(-bytes);
  }
}
