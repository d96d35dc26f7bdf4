package dev.sluice.request;

import dev.sluice.room.MemoryBudget;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the bytes taken from one request, so that the application can have them after all.
 *
 * <p>They lie in up to three places, in this order: a head in memory, a temporary file, and a tail
 * in memory, which is the one chunk that had been read when the disk or the budget failed.
 *
 * <p>It also has the request's account of memory, for the scan and for what that finds.
 *
 * <p>Any thread may call any method, and an interrupt does no harm.
 */
public final class Spool implements Closeable {
  private static final int HEAD_BYTES = 256 * 1024;
  private static final int CHUNK_BYTES = 64 * 1024;
  private static final int ORDINARY_HEAD_BYTES = 32 * 1024;
  private static final int ORDINARY_SCAN_BYTES = 128 * 1024;
  private static final byte[] NOTHING = new byte[0];

  private final SpoolBudget budget;

  /**
   * Apart from the scan's, so that a head which could have gone to disk never gets a request
   * refused.
   */
  private final MemoryBudget.Account headMemory;

  private final MemoryBudget.Account scanMemory;
  private long expected = -1;
  private byte[] head = NOTHING;
  private int headLength;
  private @Nullable SpoolFile file;
  private long fileLength;
  private byte[] tail = NOTHING;
  private long size;
  private boolean closed;

  public Spool(SpoolBudget budget) {
    this.budget = budget;
    this.headMemory = budget.memory().open(ORDINARY_HEAD_BYTES);
    this.scanMemory = budget.memory().open(ORDINARY_SCAN_BYTES);
  }

  public synchronized long size() {
    return size;
  }

  /** A new stream of all the bytes. It needs no closing. */
  public InputStream open() {
    return new SpoolStream(this, 0, size());
  }

  /** A new pass over all the bytes, which copies none of those in memory. */
  public Replay replay() {
    return new Replay(size());
  }

  /** Frees the memory, the file and their share of the budget. Later reads fail. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    budget.giveBack(head.length, fileLength);
    headMemory.close();
    scanMemory.close();
    head = NOTHING;
    tail = NOTHING;
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException expected) {
      // The request is over, and nothing that was written is wanted any more.
    }
  }

  /** If it is not closed sooner, it ends with the spool. */
  Loan borrow() {
    return new Loan(budget.memory(), scanMemory);
  }

  /** What {@link #replay} will need. */
  synchronized int replayBytes() {
    return file == null ? 0 : CHUNK_BYTES;
  }

  /** Reserves nothing, or a client could hold the budget by declaring a length and stalling. */
  synchronized void expect(long length) throws UnreadableRequest {
    budget.requireRoomFor(length);
    expected = length;
  }

  /** Returns the new size. The bytes are kept even if this throws, but no more may follow. */
  synchronized long append(byte[] bytes, int offset, int length) throws UnreadableRequest {
    if (closed || tail.length > 0) {
      throw UnreadableRequest.spoolFailed(new IOException("the spool takes no more"));
    }
    size += length;
    if (file == null && makeRoomInHead(headLength + length)) {
      System.arraycopy(bytes, offset, head, headLength, length);
      headLength += length;
      return size;
    }
    try {
      appendToFile(bytes, offset, length);
      return size;
    } catch (UnreadableRequest e) {
      tail = Arrays.copyOfRange(bytes, offset, offset + length);
      throw e;
    }
  }

  /** Reads at least one byte, from a position before the end. */
  synchronized int read(long position, byte[] into, int offset, int length) throws IOException {
    ByteBuffer inMemory = inMemoryAt(position);
    if (inMemory != null) {
      int count = Math.min(length, inMemory.remaining());
      inMemory.get(into, offset, count);
      return count;
    }
    int count = (int) Math.min(length, headLength + fileLength - position);
    Objects.requireNonNull(file).read(position - headLength, into, offset, count);
    return count;
  }

  private synchronized @Nullable ByteBuffer inMemoryAt(long position) throws IOException {
    if (closed) {
      throw new IOException("the request is over, and its body is gone");
    }
    if (position < headLength) {
      return ByteBuffer.wrap(head, (int) position, headLength - (int) position);
    }
    long inTail = position - headLength - fileLength;
    return inTail < 0 ? null : ByteBuffer.wrap(tail, (int) inTail, tail.length - (int) inTail);
  }

  private boolean makeRoomInHead(int needed) {
    if (needed <= head.length) {
      return true;
    }
    if (needed > HEAD_BYTES || expected > HEAD_BYTES) {
      return false;
    }
    long most = expected >= needed ? expected : HEAD_BYTES;
    int capacity = (int) Math.min(most, Math.max(needed, 2L * head.length));
    if ((capacity > ORDINARY_HEAD_BYTES && !budget.memory().hasPlenty())
        || !headMemory.take(capacity - head.length)) {
      return false;
    }
    budget.countMemory(capacity - head.length);
    head = Arrays.copyOf(head, capacity);
    return true;
  }

  private void appendToFile(byte[] bytes, int offset, int length) throws UnreadableRequest {
    budget.takeDisk(length);
    try {
      if (file == null) {
        file = new SpoolFile(budget.directory());
      }
      file.write(fileLength, bytes, offset, length);
      fileLength += length;
    } catch (IOException e) {
      budget.giveBack(0, length);
      throw UnreadableRequest.spoolFailed(e);
    }
  }

  /** Hands the bytes out in order, a chunk at a time. For one thread at a time. */
  public final class Replay {
    private final long end;
    private long position;
    private byte[] chunk = NOTHING;

    private Replay(long end) {
      this.end = end;
    }

    public long remaining() {
      return end - position;
    }

    /**
     * A heap buffer positioned on the next chunk, which is empty only at the end. It is valid until
     * the next call, and its bytes must not be changed.
     */
    public ByteBuffer next() throws IOException {
      ByteBuffer next = remaining() == 0 ? ByteBuffer.wrap(NOTHING) : inMemoryAt(position);
      if (next == null) {
        chunk = chunk.length == 0 ? new byte[CHUNK_BYTES] : chunk;
        next = ByteBuffer.wrap(chunk, 0, read(position, chunk, 0, chunk.length));
      }
      position += next.remaining();
      return next;
    }
  }
}
