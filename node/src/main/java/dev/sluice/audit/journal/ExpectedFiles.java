package dev.sluice.audit.journal;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.record.Damage;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.Position;
import dev.sluice.event.Event;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Knows which files the journal should have, and so notices when someone removes them. Retention
 * says what it removes. For one thread at a time.
 */
public final class ExpectedFiles {
  /** Keeps a start from reading years of files. The rest are read by later looks. */
  private static final int HEADERS_A_LOOK = 100;

  private static final long UNKNOWN = 0;

  private final Path directory;

  /** For each file by number, its first record. */
  private final NavigableMap<Long, Long> expected = new TreeMap<>();

  private long newest;

  public ExpectedFiles(Path directory) {
    this.directory = directory;
  }

  void forget(long file) {
    expectUpTo(file);
    expected.remove(file);
  }

  /** One event for each run of files that has gone since the last look. */
  public List<Event> look(Position durable) throws IOException {
    NavigableMap<Long, JournalFile> present = new TreeMap<>();
    JournalFile.list(directory).forEach(file -> present.put(file.number(), file));
    if (newest == 0) {
      present.headMap(durable.file, true).keySet().forEach(file -> expected.put(file, UNKNOWN));
      newest = durable.file;
    }
    expectUpTo(durable.file);
    readHeaders(present);
    List<Event> losses = new ArrayList<>();
    Long gone = firstGone(present);
    // The writer replaces a file that it has open, and only then is the loss's end known.
    while (gone != null && present.higherKey(gone) != null) {
      JournalFile next = requireNonNull(present.higherEntry(gone)).getValue();
      FileHeader header = next.header();
      if (header == null && next.number() > durable.file) {
        break;
      }
      NavigableMap<Long, Long> run = expected.subMap(gone, true, next.number(), false);
      losses.add(loss(run, header == null ? UNKNOWN : header.record().seq() - 1));
      run.clear();
      gone = firstGone(present);
    }
    return losses;
  }

  private void expectUpTo(long file) {
    while (newest < file) {
      expected.put(++newest, UNKNOWN);
    }
  }

  private @Nullable Long firstGone(Map<Long, JournalFile> present) {
    return expected.keySet().stream()
        .filter(file -> !present.containsKey(file))
        .findFirst()
        .orElse(null);
  }

  private void readHeaders(Map<Long, JournalFile> present) throws IOException {
    int read = 0;
    for (Map.Entry<Long, Long> each : expected.entrySet()) {
      JournalFile file = present.get(each.getKey());
      if (file != null && each.getValue() == UNKNOWN && read++ < HEADERS_A_LOOK) {
        FileHeader header = file.header();
        each.setValue(header == null ? UNKNOWN : header.record().seq());
      }
    }
  }

  private static Event loss(NavigableMap<Long, Long> files, long last) {
    long first = requireNonNull(files.firstEntry()).getValue();
    Event.Builder loss = Event.of(Damage.EVENT).extra("files", files.size());
    String records = "their records";
    if (last != UNKNOWN) {
      loss.extra("last", last);
      records = "their records up to " + last;
    }
    if (last != UNKNOWN && first != UNKNOWN) {
      loss.extra("first", first);
      records = "records " + first + " to " + last;
    }
    String which =
        files.size() == 1
            ? "file " + files.firstKey() + " was"
            : "files " + files.firstKey() + " to " + files.lastKey() + " were";
    return loss.detail(which + " removed from the journal's directory, with " + records).build();
  }
}
