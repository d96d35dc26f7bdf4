package dev.sluice.audit.journal;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One file of a journal, known by its name: {@code sluice-00000001-2026-01-31.jsonl}. */
public final class JournalFile implements JournalPart {
  private static final Pattern NAME =
      Pattern.compile("sluice-(?!0{8})(\\d{8})-\\d{4}-\\d\\d-\\d\\d\\.jsonl");

  private final Path path;
  private final long number;

  JournalFile(Path path, long number) {
    this.path = path;
    this.number = number;
  }

  static JournalFile named(Path directory, long number, long day) {
    String name =
        String.format(Locale.ROOT, "sluice-%08d-%s.jsonl", number, LocalDate.ofEpochDay(day));
    return new JournalFile(directory.resolve(name), number);
  }

  /** Oldest first. */
  public static List<JournalFile> list(Path directory) throws IOException {
    return list(directory, stranger -> {});
  }

  /** Also reports the files that look like a journal's to a person, but not to Sluice. */
  public static List<JournalFile> list(Path directory, Consumer<Path> strangers)
      throws IOException {
    // A listing can miss a file that is made meanwhile, yet show a later one. The second listing
    // is complete up to the newest file of the first.
    long newest =
        scan(directory, strangers).stream().mapToLong(JournalFile::number).max().orElse(0);
    List<JournalFile> files = scan(directory, stranger -> {});
    files.removeIf(file -> file.number > newest);
    files.sort(Comparator.comparing(JournalFile::name));
    return files;
  }

  private static List<JournalFile> scan(Path directory, Consumer<Path> strangers)
      throws IOException {
    List<JournalFile> files = new ArrayList<>();
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(directory, "*.jsonl")) {
      for (Path path : paths) {
        Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
        if (name.matches()) {
          files.add(new JournalFile(path, Long.parseLong(name.group(1))));
        } else {
          strangers.accept(path);
        }
      }
    } catch (NoSuchFileException | NotDirectoryException e) {
      throw new IOException("there is no journal directory at " + directory, e);
    }
    return files;
  }

  public static long size(List<JournalFile> files) {
    return files.stream().mapToLong(file -> file.path.toFile().length()).sum();
  }

  public Path path() {
    return path;
  }

  @Override
  public String name() {
    return String.valueOf(path.getFileName());
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public LineReader lines() throws IOException {
    return new LineReader(path);
  }
}
