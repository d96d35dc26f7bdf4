package dev.sluice.cli.sas;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVRecord;

/** One row of a table, whose cells are had by column and without their padding. */
final class Row {
  static final char UNDECODABLE = 0xFFFD;

  final int line;
  private final Consumer<String> notes;
  private final CSVRecord record;
  private final Map<String, Integer> columns;

  Row(int line, CSVRecord record, Map<String, Integer> columns, Consumer<String> notes) {
    this.notes = notes;
    this.line = line;
    this.record = record;
    this.columns = columns;
  }

  /** Empty for a blank cell, and for one that Excel left off the end of the row. */
  String optional(String column) throws BadRow {
    String written = asWritten(column);
    String cell = Cells.clean(written);
    if (!cell.equals(written)) {
      notes.accept(column + " " + Cells.show(written) + " was read as \"" + cell + "\"");
    }
    return cell;
  }

  /** Without {@link Cells#clean}. */
  String asWritten(String column) throws BadRow {
    int index = Objects.requireNonNull(columns.get(column));
    String cell = index < record.size() ? trim(record.get(index)) : "";
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) == UNDECODABLE) {
        throw new BadRow(column + " holds a byte that the file's encoding lacks; try --encoding");
      }
      if (Character.isISOControl(cell.charAt(i))) {
        throw new BadRow(column + " holds a line break or other control character");
      }
    }
    return cell;
  }

  String required(String column) throws BadRow {
    String cell = optional(column);
    if (cell.isEmpty()) {
      throw new BadRow(column + " is empty");
    }
    return cell;
  }

  /** Whether every cell from this one on is blank. */
  boolean isBlankFrom(int first) {
    for (int i = first; i < record.size(); i++) {
      if (!trim(record.get(i)).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
  }
}
