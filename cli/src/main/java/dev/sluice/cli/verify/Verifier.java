package dev.sluice.cli.verify;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.journal.KeyFile;
import dev.sluice.audit.journal.SealFile;
import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.RetentionTerms;
import dev.sluice.host.SecretFile;
import dev.sluice.text.Causes;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks a journal against its root key, in one pass and constant memory, also while it is being
 * written. An intact journal has lost and gained nothing up to the moment when someone else first
 * read its seal file. It may still be an older copy of itself, which only a sink can reveal.
 */
public final class Verifier {
  private static final int ATTEMPTS = 20;
  private static final Duration PAUSE = Duration.ofMillis(250);

  private final Path directory;
  private final SecretFile keyFile;
  private RetentionTerms agreed = RetentionTerms.FOR_EVER;
  private Clock clock = Clock.systemUTC();
  private LongConsumer progress = lines -> {};

  public Verifier(Path directory, Path keyFile) {
    this(directory, new SecretFile(keyFile, false));
  }

  public Verifier(Path directory, SecretFile keyFile) {
    this.directory = directory;
    this.keyFile = keyFile;
  }

  /** Accepts removals on these terms too, besides those that each file was begun under. */
  public Verifier allowing(RetentionTerms terms) {
    this.agreed = terms;
    return this;
  }

  /** Reports now and then how many more lines have been checked. */
  public Verifier reporting(LongConsumer progress) {
    this.progress = progress;
    return this;
  }

  public Verifier at(Clock clock) {
    this.clock = clock;
    return this;
  }

  /** Throws only if it cannot tell: the key or the directory cannot be read. */
  public Verification verify() throws IOException {
    byte[] rootKey = KeyFile.read(keyFile);
    try {
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        Verification result = verifyUnlessOvertaken(rootKey);
        if (result != null) {
          return result;
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      }
      throw new IOException("its oldest files keep being removed; try again");
    } catch (IOException e) {
      throw new IOException("cannot verify the journal: " + Causes.describe(e), e);
    } finally {
      Arrays.fill(rootKey, (byte) 0);
    }
  }

  /** Null if the pass failed while retention was removing files under it. */
  private @Nullable Verification verifyUnlessOvertaken(byte[] rootKey) throws IOException {
    long oldest = oldestNumber();
    try {
      Verification result = verifyOnce(rootKey);
      return result.intact() || oldestNumber() == oldest ? result : null;
    } catch (FileNotFoundException e) {
      if (oldestNumber() == oldest) {
        throw e;
      }
      return null;
    }
  }

  private long oldestNumber() throws IOException {
    return JournalFile.list(directory).stream().mapToLong(JournalFile::number).min().orElse(0);
  }

  private Verification verifyOnce(byte[] rootKey) throws IOException {
    Verification result = new Verification();
    // The seal is read first: a live journal can then only be further on than it.
    Chain seal = SealFile.read(directory);
    List<JournalFile> files =
        JournalFile.list(directory, stranger -> result.add(Finding.ofStranger(stranger)));
    if (files.isEmpty()) {
      boolean known = seal != null && seal.seq() > 0;
      result.find(
          directory.toString(),
          0,
          1,
          known
              ? "every file was removed, up to record " + requireNonNull(seal).seq()
              : "there are no records: the directory was emptied, or never held a journal");
      return result;
    }
    JournalFile oldest = files.get(0);
    FileHeader header = oldest.header();
    byte[] journal =
        seal != null
            ? seal.journal()
            : header != null ? header.journalBytes() : new byte[Chain.JOURNAL_ID_BYTES];
    Chain origin = Chain.begin(rootKey, journal);
    if (seal != null && header != null && isForeign(seal, header, origin)) {
      result.find(
          oldest.name(),
          1,
          header.record().seq(),
          "this key did not seal this journal: it is the wrong key, or the journal was replaced");
      return result;
    }
    FileSequenceCheck sequence = new FileSequenceCheck(origin, seal, result, progress);
    for (int i = 0; i < files.size() && !result.isFull(); i++) {
      sequence.through(files.get(i), i == files.size() - 1);
    }
    sequence.checkTail(files.get(files.size() - 1));
    new HeadCheck(directory, new FileKeys(origin), agreed, clock.instant(), result)
        .check(oldest, sequence.lastRetiredFile());
    return result;
  }

  /** Both ends fail, so it is the key that differs, and listing every record would not help. */
  private static boolean isForeign(Chain seal, FileHeader header, Chain origin) {
    Chain atSeal = new FileKeys(origin).startOf(seal.file());
    return !new FileKeys(origin).sealed(header)
        && (atSeal == null || !atSeal.leadsToSameFileAs(seal));
  }
}
