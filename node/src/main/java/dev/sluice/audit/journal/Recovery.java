package dev.sluice.audit.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.Damage;
import dev.sluice.audit.record.RecordLine;
import dev.sluice.event.Event;
import dev.sluice.host.Disk;
import dev.sluice.host.SecretFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds where a journal stands at start-up. The seal file may be a moment behind the records, so
 * the chain is carried over those that it would itself have sealed. Nothing is ever resealed, and
 * only bytes that a crash can explain are removed: other damage stays for the verifier to find.
 */
final class Recovery {

  private static final int QUOTED_BYTES = 1024;

  private final Chain chain;
  private final List<Event> events = new ArrayList<>();
  private long lastSeen;

  private Recovery(Chain chain) {
    this.chain = chain;
  }

  static Recovery of(AuditSettings settings) throws IOException {
    if (Files.exists(settings.keyFile())) {
      settings.key().requireSafe(KeyFile.KIND);
    }
    Path directory = settings.directory();
    List<JournalFile> files = JournalFile.list(directory);
    Chain sealed = SealFile.read(directory);
    if (sealed != null) {
      SecretFile.requirePrivate(directory.resolve(SealFile.NAME), "seal file");
      Recovery recovery = new Recovery(sealed);
      recovery.catchUp(files);
      return recovery;
    }
    if (!files.isEmpty()) {
      // The root key could make a new seal, but that would vouch for a tail that may have been cut.
      throw new IOException(
          "the journal in "
              + directory
              + " cannot be continued, because its file \""
              + SealFile.NAME
              + "\" is missing or damaged; keep the directory as evidence under another name, and a new journal will be begun");
    }
    return new Recovery(beginJournal(settings));
  }

  Chain chain() {
    return chain;
  }

  /** What was found, for the journal to record. */
  List<Event> events() {
    return events;
  }

  private static Chain beginJournal(AuditSettings settings) throws IOException {
    if (!Files.exists(settings.keyFile()) && !settings.key().isMounted()) {
      KeyFile.create(settings.keyFile());
    }
    byte[] journal = new byte[Chain.JOURNAL_ID_BYTES];
    new SecureRandom().nextBytes(journal);
    byte[] rootKey = KeyFile.read(settings.key());
    Chain chain = Chain.begin(rootKey, journal);
    Arrays.fill(rootKey, (byte) 0);
    byte[] state = chain.state();
    Files.deleteIfExists(settings.directory().resolve(SealFile.NAME));
    SealFile.write(settings.directory(), state);
    Disk.syncDirectory(settings.directory());
    Arrays.fill(state, (byte) 0);
    return chain;
  }

  private void catchUp(List<JournalFile> files) throws IOException {
    for (int i = 0; i < files.size(); i++) {
      JournalFile file = files.get(i);
      if (file.number() == chain.file() || file.number() == chain.file() + 1) {
        catchUp(file, i == files.size() - 1);
      }
    }
    if (lastSeen < chain.seq()) {
      events.add(
          Event.of(Damage.EVENT)
              .detail(
                  "record " + chain.seq() + " was written, but the journal no longer ends with it")
              .build());
    }
  }

  private void catchUp(JournalFile file, boolean isLast) throws IOException {
    long whole = 0;
    try (LineReader lines = new LineReader(file.path())) {
      while (lines.next()) {
        RecordLine line = lines.line();
        if (line == null && isLast && lastSeen == chain.seq() && lines.hasHole()) {
          break;
        }
        if (file.number() > chain.file()) {
          chain.nextFile();
        }
        if (line != null) {
          lastSeen = line.seq;
          if (line.isNextIn(chain)) {
            chain.advance(line.mac);
          }
        }
        whole = lines.offset();
      }
    }
    if (isLast && lastSeen == chain.seq()) {
      removeTornEnd(file, whole);
    }
    if (file.number() > chain.file() && Files.exists(file.path())) {
      chain.nextFile();
    } else if (Files.exists(file.path())) {
      // After kill -9 these records are only in the page cache, and the next seal will cover them.
      Disk.append(file.path(), new byte[0]);
    }
  }

  private void removeTornEnd(JournalFile file, long whole) throws IOException {
    long torn = Files.size(file.path()) - whole;
    if (torn > 0) {
      String detail =
          "removed a torn line from the end of " + file.name() + ": " + quote(file, whole, torn);
      events.add(Event.of("recovery").detail(detail).extra("bytes", torn).build());
      Disk.truncate(file.path(), whole);
    }
    if (file.number() > chain.file()) {
      Files.delete(file.path());
    }
  }

  private static String quote(JournalFile file, long from, long length) throws IOException {
    byte[] bytes = new byte[(int) Math.min(length, QUOTED_BYTES)];
    try (RandomAccessFile in = new RandomAccessFile(file.path().toFile(), "r")) {
      in.seek(from);
      in.readFully(bytes);
    }
    return new String(bytes, UTF_8);
  }
}
