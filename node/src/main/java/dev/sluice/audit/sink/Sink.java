package dev.sluice.audit.sink;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.FileHeader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A copy of the journal, kept up by a thread of its own that no request waits for. After any
 * exception the thread pauses, asks for the sink's position again, and goes on from there.
 */
public interface Sink extends Closeable {
  /** A word in lower case, which names the sink's thread, cursor file and lag. */
  String name();

  /**
   * The number of the last record that the sink holds from this file, or anything lower than the
   * file's first if it holds none, or anything higher than its last if it wants no more.
   *
   * @param remembered the last number that the sink took from any file, as noted on local disk
   */
  long position(Origin origin, long remembered) throws IOException;

  /** Takes all of these records, which are durable and follow its position, or none of them. */
  void take(Origin origin, List<AuditRecord> records) throws IOException;

  /** Called now and then while there is nothing to take. Throws if the sink has lost records. */
  default void confirm(Origin origin) throws IOException {}

  /** The most records to offer at once. */
  int batchLimit();

  /** May be called while another method is blocked, and must then end it. */
  @Override
  void close();

  /** After {@link #close}: the last record that need not be offered again at the next start. */
  default long settled(long remembered) {
    return remembered;
  }

  /** The journal file that records come from. */
  final class Origin {
    private final Path directory;
    private final FileHeader header;

    Origin(Path directory, FileHeader header) {
      this.directory = directory;
      this.header = header;
    }

    public Path directory() {
      return directory;
    }

    public FileHeader header() {
      return header;
    }
  }
}
