package dev.sluice.audit;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.journal.LineReader;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.RecordLine;
import dev.sluice.audit.sink.Sink;
import dev.sluice.event.Event;
import dev.sluice.room.DiskRoom;
import dev.sluice.testing.Await;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A journal in a temporary folder, with a clock that the test moves, and an intruder's tools. It
 * has no signed records until a test asks, so that the others' numbers are easy to follow.
 */
public class TestJournal {
  private static final long DISK_BYTES = 1L << 40;

  public final Path directory;
  public final Path keyFile;
  public final AuditSettings.Builder settings;
  private final Path root;
  private volatile long room = DISK_BYTES;
  private volatile Instant now = Instant.parse("2026-01-31T09:30:00Z");

  public final Clock clock =
      new Clock() {
        @Override
        public Instant instant() {
          return now;
        }

        @Override
        public ZoneId getZone() {
          return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
          throw new UnsupportedOperationException();
        }
      };

  public TestJournal(Path root) {
    this.root = root;
    directory = root.resolve("journal");
    keyFile = root.resolve("sluice.key");
    settings = AuditSettings.builder(directory, keyFile).node("node-a").slf4j(false).signs(false);
  }

  public static Event refusal(String user, String program) {
    return Event.of("decision")
        .outcome("refused")
        .reason("outside_roots")
        .app("/reports")
        .user(user)
        .program(program)
        .client("192.0.2.7")
        .build();
  }

  public AuditTrail open(Sink... sinks) throws IOException {
    return AuditTrail.open(
        settings.build(), List.of(sinks), clock, new DiskRoom(() -> DISK_BYTES, this::free));
  }

  /** A start, so many refusals, and a stop: one file, with three records more than that. */
  public void run(int refusals, Sink... sinks) throws IOException {
    try (AuditTrail trail = open(sinks)) {
      for (int i = 0; i < refusals; i++) {
        trail.record(refusal("ann", "/Home/ann/p" + i));
      }
      Await.until("the sinks have caught up", () -> isCaughtUp(trail));
    }
  }

  public static boolean isCaughtUp(AuditTrail trail) {
    return trail.sinkLag().values().stream().allMatch(lag -> lag == 0);
  }

  /** As if the disk had so much room for the journal's files. */
  public void roomFor(long bytes) {
    room = bytes;
  }

  public long size() throws IOException {
    return JournalFile.list(directory).stream()
        .mapToLong(file -> file.path().toFile().length())
        .sum();
  }

  private long free() {
    try {
      return room == DISK_BYTES ? room : room - size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void pass(Duration time) {
    now = now.plus(time);
  }

  public List<AuditRecord> records() throws IOException {
    List<AuditRecord> records = new ArrayList<>();
    for (JournalFile file : JournalFile.list(directory)) {
      try (LineReader lines = new LineReader(file.path())) {
        while (lines.next()) {
          Optional.ofNullable(lines.line()).map(RecordLine::toRecord).ifPresent(records::add);
        }
      }
    }
    return records;
  }

  public List<AuditRecord> records(String event) throws IOException {
    return records().stream().filter(record -> record.event().name().equals(event)).toList();
  }

  public Path file(int number) throws IOException {
    return JournalFile.list(directory).stream()
        .filter(file -> file.number() == number)
        .findAny()
        .orElseThrow()
        .path();
  }

  public void edit(int file, Consumer<List<String>> edit) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(file(file)));
    edit.accept(lines);
    Files.write(file(file), lines);
  }

  /** Returns what puts the directory back as it is now. */
  public Closeable backUp() throws IOException {
    Path backup = Files.createTempDirectory(root, "backup");
    copyFiles(directory, backup);
    return () -> {
      empty();
      copyFiles(backup, directory);
    };
  }

  public void empty() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
  }

  /** Git keeps no modes, so the copy's are set as the writer would have. */
  public void copyFixture(String name) throws IOException {
    Path fixture = Path.of("../core/src/test/resources/fixtures", name);
    copyFiles(fixture.resolve("journal"), Files.createDirectories(directory));
    Files.copy(fixture.resolve("test-vector.key"), keyFile);
    Files.setPosixFilePermissions(keyFile, PosixFilePermissions.fromString("rw-------"));
  }

  private static void copyFiles(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.toList()) {
        Path copy = Files.copy(file, to.resolve(file.getFileName()));
        Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rw-------"));
      }
    }
  }
}
