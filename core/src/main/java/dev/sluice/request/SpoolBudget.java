package dev.sluice.request;

import dev.sluice.room.BytePool;
import dev.sluice.room.DiskRoom;
import dev.sluice.room.MemoryBudget;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** Where bodies are kept, and how much all of them together may take. Shared by all requests. */
public final class SpoolBudget {
  private final Path directory;
  private final BytePool onDisk;
  private final DiskRoom room;
  private final MemoryBudget memory;
  private final AtomicLong inMemory = new AtomicLong();

  /** The total is for the files. The directory is made when first needed. */
  public SpoolBudget(Path directory, long totalBytes) {
    this(directory, totalBytes, DiskRoom.of(directory), MemoryBudget.OF_HEAP);
  }

  SpoolBudget(Path directory, long totalBytes, DiskRoom room, MemoryBudget memory) {
    this.directory = directory;
    this.onDisk = new BytePool(totalBytes);
    this.room = room;
    this.memory = memory;
  }

  /** The bytes that open spools hold now, in memory and on disk. */
  public long held() {
    return inMemory.get() + onDisk.taken();
  }

  Path directory() {
    return directory;
  }

  MemoryBudget memory() {
    return memory;
  }

  void requireRoomFor(long length) throws UnreadableRequest {
    if (length > onDisk.size()) {
      throw exhausted();
    }
  }

  void countMemory(int bytes) {
    inMemory.addAndGet(bytes);
  }

  void takeDisk(int bytes) throws UnreadableRequest {
    if (!room.admits(DiskRoom.Claim.REQUEST_BODY, bytes)) {
      throw new UnreadableRequest(
          UnreadableRequest.Kind.TOO_LARGE, "the disk has no room for this body now");
    }
    if (!onDisk.take(bytes)) {
      throw exhausted();
    }
  }

  void giveBack(long memoryBytes, long diskBytes) {
    inMemory.addAndGet(-memoryBytes);
    onDisk.giveBack(diskBytes);
  }

  private UnreadableRequest exhausted() {
    return UnreadableRequest.pastLimit(
        "the spool for all bodies in progress", onDisk.size(), "bytes");
  }
}
