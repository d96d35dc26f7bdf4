package dev.sluice.cli.verify;

import dev.sluice.audit.journal.JournalPart;
import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.FileHeader;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks a copy of a journal's files against the root key, in constant memory. A copy has no seal
 * file, so records that were cut from its very end do not show. Where it begins is for the caller
 * to judge.
 */
public final class CopyVerifier {
  private CopyVerifier() {}

  /**
   * @param files oldest first, and not empty
   * @return null if none of the keys is this journal's
   */
  public static @Nullable Verification verify(
      List<? extends JournalPart> files, List<byte[]> rootKeys, LongConsumer progress)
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
