package dev.sluice.room;

/**
 * The heap that all requests in progress may make Sluice hold. Each request's first bytes come from
 * one pool and the rest from another, so requests that want much cannot crowd out those that want
 * little.
 */
public final class MemoryBudget {
  private static final int POOLS_IN_HEAP = 8;

  /** One for the process, however many policies it has, since they share the heap. */
  public static final MemoryBudget OF_HEAP =
      new MemoryBudget(Runtime.getRuntime().maxMemory() / POOLS_IN_HEAP);

  private final BytePool ordinary;
  private final BytePool extra;

  public MemoryBudget(long poolBytes) {
    this.ordinary = new BytePool(poolBytes);
    this.extra = new BytePool(poolBytes);
  }

  public long held() {
    return ordinary.taken() + extra.taken();
  }

  public long poolBytes() {
    return extra.size();
  }

  /** Whether there is so much left that it may go to what could do without. */
  public boolean hasPlenty() {
    return extra.taken() < extra.size() / 2;
  }

  /** An account, of which so many bytes count as ordinary. */
  public Account open(long ordinaryBytes) {
    return new Account(ordinaryBytes);
  }

  /** What one request holds. */
  public final class Account {
    private final long ordinaryBytes;
    private long held;
    private boolean closed;

    private Account(long ordinaryBytes) {
      this.ordinaryBytes = ordinaryBytes;
    }

    /** Takes all of the bytes or none. */
    public synchronized boolean take(long bytes) {
      long first = ordinaryPart(held + bytes) - ordinaryPart(held);
      if (closed || !ordinary.take(first)) {
        return false;
      }
      if (bytes > first && !extra.take(bytes - first)) {
        ordinary.giveBack(first);
        return false;
      }
      held += bytes;
      return true;
    }

    public synchronized void giveBack(long bytes) {
      long back = Math.min(bytes, held);
      if (back > 0) {
        long first = ordinaryPart(held) - ordinaryPart(held - back);
        ordinary.giveBack(first);
        extra.giveBack(back - first);
        held -= back;
      }
    }

    /** Gives back all, and takes no more. */
    public synchronized void close() {
      giveBack(held);
      closed = true;
    }

    private long ordinaryPart(long bytes) {
      return Math.min(bytes, ordinaryBytes);
    }
  }
}
