package dev.sluice.cli.sas;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.console.Terminal;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problem;
import dev.sluice.yaml.Problems;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A CSV file as SAS or Excel saves it. It is read as a stream, as often as needed. */
final class Table {
  private static final int MOST_PROBLEMS = 20;

  private final Path file;
  private final Charset charset;
  private final Header header;
  private final Terminal err;
  private final Set<String> noted = new HashSet<>();

  interface RowReader {
    void read(Row row) throws BadRow;
  }

  /**
   * @param encoding null to detect it
   * @param known the columns by which to recognize the header
   */
  Table(Path file, @Nullable Charset encoding, List<String> known, Terminal err)
      throws IOException, CannotRun, InvalidFile {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new CannotRun(file + " is not a regular file; a table is read more than once");
    }
    this.file = file;
    this.err = err;
    this.charset = encoding != null ? encoding : Encodings.detect(file);
    try (BufferedReader text = open(file, charset)) {
      Header found = Header.find(text, known);
      if (found == null) {
        throw invalid(1, "no header row; expected columns such as " + String.join(", ", known));
      }
      this.header = found;
    }
    checkLinesAboveHeader();
    if (encoding == null && charset.equals(Encodings.WINDOWS_1252)) {
      note("not UTF-8, so read as Windows-1252; if it is not that, give --encoding");
    }
  }

  Path file() {
    return file;
  }

  boolean has(String column) {
    return header.has(column);
  }

  void note(String message) {
    err.println(file + ": note: " + message);
  }

  void note(Row row, String message) {
    err.println(file + ":" + row.line + ": note: " + message);
  }

  /** A table is read several times, and one name may fill thousands of rows. */
  private void noteOnce(int line, String message) {
    if (noted.size() <= MOST_PROBLEMS && noted.add(message)) {
      String text = noted.size() > MOST_PROBLEMS ? "more cells were tidied in such ways" : message;
      err.println(file + ":" + line + ": note: " + text);
    }
  }

  InvalidFile badHeader(String message) {
    return invalid(header.line, message);
  }

  /** Gives the reader each row that is not blank, and then reports the bad ones together. */
  void read(List<String> columns, String activity, RowReader reader)
      throws IOException, InvalidFile {
    Map<String, Integer> indexes = locate(columns);
    List<Problem> problems = new ArrayList<>();
    int line = header.line + 1;
    try (BufferedReader text = open(file, charset);
        CSVParser parser = CSVParser.parse(skipHeader(text), header.format);
        Progress progress = new Progress(err, "rows " + activity)) {
      for (CSVRecord record : parser) {
        int at = line;
        try {
          offer(new Row(line, record, indexes, change -> noteOnce(at, change)), record, reader);
        } catch (BadRow e) {
          problems.add(new Problem(file.toString(), line, Causes.describe(e)));
        }
        if (problems.size() == MOST_PROBLEMS) {
          problems.add(new Problem(file.toString(), line, "stopped here; more rows may be wrong"));
          break;
        }
        line = header.line + 1 + (int) parser.getCurrentLineNumber();
        progress.step();
      }
    } catch (UncheckedIOException e) {
      if (!(e.getCause() instanceof CSVException)) {
        throw e;
      }
      problems.add(new Problem(file.toString(), line, "a quoted cell is not closed properly"));
    }
    if (!problems.isEmpty()) {
      throw new InvalidFile(problems);
    }
  }

  /** Sorting in a spreadsheet can move rows there. */
  private void checkLinesAboveHeader() throws IOException, InvalidFile {
    try (BufferedReader text = open(file, charset)) {
      for (int line = 1; line < header.line; line++) {
        String above = text.readLine().replace("\ufeff", "");
        if (header.isFilledBy(above)) {
          throw invalid(line, "a row stands above the header; move it below line " + header.line);
        }
        if (above.chars().anyMatch(Character::isLetterOrDigit) && !above.startsWith("sep=")) {
          note("line " + line + " is above the header, and was taken for a title: " + above);
        }
      }
    }
  }

  private void offer(Row row, CSVRecord record, RowReader reader) throws BadRow {
    if (!row.isBlankFrom(header.width())) {
      throw new BadRow("more cells than the header has; quote a name that holds the delimiter");
    }
    if (!row.isBlankFrom(0) && !header.isRepeatedBy(record)) {
      reader.read(row);
    }
  }

  private Map<String, Integer> locate(List<String> columns) throws InvalidFile {
    Map<String, Integer> indexes = new HashMap<>();
    List<String> missing = new ArrayList<>();
    for (String column : columns) {
      if (header.repeats(column)) {
        throw badHeader("two columns are called " + column);
      }
      if (!header.has(column)) {
        missing.add(column);
      }
      indexes.put(column, header.indexOf(column));
    }
    if (!missing.isEmpty()) {
      throw badHeader("no column " + String.join(", ", missing));
    }
    return indexes;
  }

  private BufferedReader skipHeader(BufferedReader text) throws IOException {
    for (int i = 0; i < header.line; i++) {
      text.readLine();
    }
    return text;
  }

  private static BufferedReader open(Path file, Charset charset) throws IOException {
    return new BufferedReader(
        new InputStreamReader(Files.newInputStream(file), charset), 64 * 1024);
  }

  private InvalidFile invalid(int line, String message) {
    return new Problems(file.toString()).fatal(line, message);
  }
}
