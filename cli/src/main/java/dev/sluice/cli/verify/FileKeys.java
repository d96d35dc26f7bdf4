package dev.sluice.cli.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.RecordLine;
import org.jspecify.annotations.Nullable;

/** Derives the chain at the start of any file from a journal's origin. Fastest in rising order. */
final class FileKeys {
  /** A forged number must not send the verifier hashing for hours. */
  static final long LONGEST_LEAP = 10_000_000;

  private final Chain origin;
  private Chain current;

  FileKeys(Chain origin) {
    this.origin = origin;
    this.current = origin.copy();
  }

  /** A chain with the file's first key, yet to be given its place; null for an absurd number. */
  @Nullable Chain startOf(long file) {
    if (file < 0 || file - current.file() > LONGEST_LEAP) {
      return null;
    }
    if (file < current.file()) {
      current = origin.copy();
    }
    while (current.file() < file) {
      current.nextFile();
    }
    return current.copy();
  }

  /** The chain just before a header, in the place that the header claims. */
  @Nullable Chain before(FileHeader header, long file) {
    Chain chain = startOf(file);
    if (chain != null) {
      chain.resume(header.record().seq() - 1, header.previous());
    }
    return chain;
  }

  /** Whether the header was sealed with the first key of the file that it names. */
  boolean sealed(FileHeader header) {
    byte[] bytes = header.record().line().getBytes(UTF_8);
    RecordLine line = RecordLine.parse(bytes, 0, bytes.length);
    Chain chain = before(header, header.number());
    return line != null && chain != null && line.isNextIn(chain);
  }
}
