package dev.sluice.audit.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.RetentionTerms;
import dev.sluice.event.Event;
import dev.sluice.host.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * Removes the oldest files when they are too old or too many. First the file's header is kept and
 * the removal is recorded, both durably, so a crash at any step leaves a journal that verifies.
 */
public final class Retention {
  public static final String EVENT = "retention";
  public static final String HEADERS = "retired.headers";

  private final Path directory;
  private final RetentionTerms terms;
  private final JournalWriter writer;
  private final ExpectedFiles expectedFiles;
  private long lastRecorded;

  public Retention(AuditSettings settings, JournalWriter writer, ExpectedFiles expectedFiles) {
    this.expectedFiles = expectedFiles;
    this.directory = settings.directory();
    this.terms = settings.retention();
    this.writer = writer;
  }

  /** Removes no record after {@code taken}, the last that every sink has. */
  public void apply(Instant now, long taken) throws IOException {
    long sealedFile = writer.durable().file;
    List<JournalFile> files = JournalFile.list(directory);
    long total = JournalFile.size(files);
    for (int i = 0; i + 1 < files.size() && files.get(i).number() < sealedFile; i++) {
      JournalFile file = files.get(i);
      FileHeader header = file.header();
      FileHeader following = files.get(i + 1).header();
      if (header == null || following == null) {
        continue; // Damage is evidence, and stays.
      }
      long lastSeq = following.record().seq() - 1;
      boolean tooOld = terms.isTooOld(header.record().time(), now);
      if (lastSeq > taken || !(tooOld || terms.isTooLarge(total))) {
        return;
      }
      total -= Files.size(file.path());
      remove(
          file,
          header,
          lastSeq,
          tooOld
              ? "older than " + terms.days() + " days"
              : "the journal exceeds " + terms.bytes() + " bytes");
    }
  }

  private void remove(JournalFile file, FileHeader header, long lastSeq, String why)
      throws IOException {
    // A file that cannot be deleted is tried every second, but recorded only once.
    if (file.number() != lastRecorded) {
      keep(header);
      writer.append(
          Event.of(EVENT)
              .detail("removed " + file.name() + ": " + why)
              .extra("file", file.number())
              .extra("first", header.record().seq())
              .extra("last", lastSeq)
              .extra("bytes", Files.size(file.path()))
              .build());
      lastRecorded = file.number();
    }
    writer.sign();
    writer.sync();
    Files.delete(file.path());
    expectedFiles.forget(file.number());
  }

  private void keep(FileHeader header) throws IOException {
    Path headers = directory.resolve(HEADERS);
    if (!Files.exists(headers)) {
      Disk.createFile(headers, Disk.GROUP_READS);
      Disk.syncDirectory(directory);
    }
    // The first line feed ends whatever a crash may have torn.
    Disk.append(headers, ("\n" + header.record().line() + "\n").getBytes(UTF_8));
  }
}
