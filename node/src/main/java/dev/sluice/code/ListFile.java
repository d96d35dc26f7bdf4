package dev.sluice.code;

import dev.sluice.approval.ApprovedList;
import dev.sluice.approval.ListFormat;
import dev.sluice.approval.Stamp;
import dev.sluice.event.Event;
import dev.sluice.log.Logs;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import dev.sluice.text.Sha256;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** A list of approved code on disk, and the last good reading of it. */
final class ListFile {
  private static final Logger LOG = Logs.named("dev.sluice.policy");
  private static final long SETTLE_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

  private final Path file;
  private final Consumer<Event> journal;
  private volatile ApprovedList list = ApprovedList.EMPTY;
  private volatile @Nullable String error;
  private byte[] inForce = new byte[0];
  private @Nullable Object stamp = "";
  private long stampedAt;
  private boolean settled;

  ListFile(Path file, Consumer<Event> journal) {
    this.file = file;
    this.journal = journal;
    hasChanged();
    settled = true;
    read();
  }

  Path path() {
    return file;
  }

  /** Empty until a good one has been read. */
  ApprovedList list() {
    return list;
  }

  /** Why the file, as it is now, is not in force. */
  @Nullable String error() {
    return error;
  }

  /** Whether that has put another list in force. */
  synchronized boolean refresh() {
    if (hasChanged()) {
      settled = false;
    } else if (settled || System.nanoTime() - stampedAt < SETTLE_NANOS) {
      return false;
    } else {
      settled = true;
    }
    return read();
  }

  private boolean hasChanged() {
    Object now;
    try {
      now = Stamp.of(file);
    } catch (IOException e) {
      now = Causes.describe(e);
    }
    boolean changed = !Objects.equals(now, stamp);
    stampedAt = changed ? System.nanoTime() : stampedAt;
    stamp = now;
    return changed;
  }

  /** A file that may still be being written counts only if its end mark shows that it is whole. */
  private boolean read() {
    try {
      byte[] bytes = ListFormat.bytesOf(file);
      if (bytes.length > 0 && Arrays.equals(bytes, inForce)) {
        error = null;
        return false;
      }
      ApprovedList next = ListFormat.parse(bytes, file.toString());
      if (!next.isSealed() && breaksOff(bytes)) {
        throw new IOException(file + " stops in mid-line, so it is cut off; write it again");
      }
      if (!settled && !next.isSealed()) {
        return false;
      }
      inForce = bytes;
      error = null;
      announce(next, bytes);
      list = next;
      return true;
    } catch (IOException | InvalidFile e) {
      if (settled) {
        reject(Causes.describe(e, file));
      }
      return false;
    }
  }

  private boolean breaksOff(byte[] bytes) {
    int length = bytes.length;
    return length < inForce.length
        && bytes[length - 1] != '\n'
        && inForce[length] != '\n'
        && inForce[length] != '\r'
        && Arrays.equals(bytes, Arrays.copyOf(inForce, length));
  }

  private void announce(ApprovedList next, byte[] bytes) {
    int files = next.paths().size();
    journal.accept(
        Event.of("approval_change")
            .detail(file.toString())
            .extra("sha256", Sha256.hex(bytes))
            .extra("files", files)
            .build());
    LOG.info(
        "Sluice: list of approved code in force: {} ({} files)",
        Escapes.terminal(file.toString()),
        files);
  }

  private void reject(String why) {
    if (!why.equals(error)) {
      error = why;
      journal.accept(Event.of("approval_error").detail(why).build());
      LOG.error(
          "Sluice: a list of approved code is refused{}: {}",
          list == ApprovedList.EMPTY ? "" : ", and the last good one stays",
          Escapes.terminal(why));
    }
  }
}
