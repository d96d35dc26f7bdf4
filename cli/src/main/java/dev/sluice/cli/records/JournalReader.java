package dev.sluice.cli.records;

import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.journal.LineReader;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.RecordLine;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Streams a journal's records, oldest first, in constant memory and without disturbing its writer.
 * It checks no seals: that is {@link Verifier}'s job.
 */
public final class JournalReader implements RecordSource {
  private final @Nullable Path directory;
  private final Deque<JournalFile> ahead;
  private @Nullable LineReader lines;
  private long fileNumber;
  private long bytesBehind;
  private long damagedLines;

  private JournalReader(@Nullable Path directory, List<JournalFile> files) {
    this.directory = directory;
    this.ahead = new ArrayDeque<>(files);
  }

  public static JournalReader open(Path directory) throws IOException {
    return new JournalReader(directory, JournalFile.list(directory));
  }

  /** Reads only this file. */
  public static JournalReader open(JournalFile file) {
    return new JournalReader(null, Collections.singletonList(file));
  }

  /** The size of a journal, against which {@link #bytesRead} shows progress. */
  public static long size(Path directory) throws IOException {
    return JournalFile.size(JournalFile.list(directory));
  }

  @Override
  public @Nullable AuditRecord next() throws IOException {
    while (true) {
      AuditRecord record = nextInFile();
      if (record != null) {
        return record;
      }
      if (!ahead.isEmpty()) {
        moveTo(ahead.remove());
      } else if (!findNewFiles()) {
        return null;
      }
      // After finding new files, this one is read again: it may have grown before it was ended.
    }
  }

  @Override
  public void skipToEnd() throws IOException {
    // A last file without a header may yet be withdrawn and begun again.
    while (!ahead.isEmpty() && ahead.getLast().header() == null) {
      ahead.removeLast();
    }
    if (!ahead.isEmpty()) {
      moveTo(ahead.getLast());
      ahead.clear();
    }
    boolean more = true;
    while (more) {
      more = lines != null && lines.next();
    }
  }

  public long bytesRead() {
    return bytesBehind + (lines == null ? 0 : lines.offset());
  }

  @Override
  public long damagedLines() {
    return damagedLines;
  }

  @Override
  public void close() throws IOException {
    if (lines != null) {
      lines.close();
    }
  }

  private @Nullable AuditRecord nextInFile() throws IOException {
    while (lines != null && lines.next()) {
      RecordLine line = lines.line();
      AuditRecord record = line == null ? null : line.toRecord();
      if (record != null) {
        return record;
      }
      damagedLines++;
    }
    return null;
  }

  private boolean findNewFiles() throws IOException {
    if (directory != null) {
      for (JournalFile file : JournalFile.list(directory)) {
        // A file without a header may yet be withdrawn and begun again.
        if (file.number() > fileNumber && file.header() != null) {
          ahead.add(file);
        }
      }
    }
    return !ahead.isEmpty();
  }

  private void moveTo(JournalFile file) throws IOException {
    bytesBehind = bytesRead();
    close();
    lines = null;
    fileNumber = file.number();
    try {
      lines = new LineReader(file.path());
    } catch (FileNotFoundException e) {
      boolean retiredMeanwhile = Files.notExists(file.path());
      if (!retiredMeanwhile) {
        throw e;
      }
    }
  }
}
