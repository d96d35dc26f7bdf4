package dev.sluice.audit.verify;

import dev.sluice.audit.journal.JournalPart;
import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.FileHeader;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks a copy of a journal's files against the root key, in constant memory. A copy has no seal
 * file, so records that were cut from its very end do not show.
 */
public final class CopyVerifier {
  private CopyVerifier() {}

  /**
   * @param files oldest first, and not empty
   * @param retired how many of the first files the copy's keeper says it has let go
   * @return null if none of the keys is this journal's
   */
  public static @Nullable Verification verify(
      List<? extends JournalPart> files, long retired, List<byte[]> rootKeys, LongConsumer progress)
      throws IOException {
    Chain origin = originOf(files, rootKeys);
    if (origin == null) {
      return null;
    }
    Verification result = new Verification();
    FileSequenceCheck sequence = new FileSequenceCheck(origin, null, result, progress);
    for (int i = 0; i < files.size() && !result.isFull(); i++) {
      sequence.through(files.get(i), i == files.size() - 1);
    }
    // The node may have removed files before it began to copy them.
    long accounted = Math.max(retired, sequence.lastRetiredFile());
    JournalPart oldest = files.get(0);
    if (accounted < oldest.number() - 1) {
      result.find(
          oldest.name(),
          0,
          0,
          "the head was cut: file " + (accounted + 1) + " is missing, and was not retired");
    }
    return result;
  }

  /** Any header will do, so that editing one does not make the key look like another's. */
  private static @Nullable Chain originOf(List<? extends JournalPart> files, List<byte[]> rootKeys)
      throws IOException {
    for (int i = 0; i < files.size() && !rootKeys.isEmpty(); i++) {
      FileHeader header = files.get(i).header();
      if (header == null) {
        continue;
      }
      for (byte[] key : rootKeys) {
        Chain origin = Chain.begin(key, header.journalBytes());
        if (new FileKeys(origin).sealed(header)) {
          return origin;
        }
      }
    }
    return null;
  }
}
