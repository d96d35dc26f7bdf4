package dev.sluice.cli.console;

import dev.sluice.text.Escapes;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** RFC 4180, with every cell quoted and none that a spreadsheet would take for a formula. */
public final class CsvRows {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

  /** Spreadsheets skip blanks first, and in East Asian locales accept the full-width signs too. */
  private static final Pattern FORMULA = Pattern.compile("\\p{Z}*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]");

  private CsvRows() {}

  public static void print(PrintWriter out, Stream<?> values) throws IOException {
    StringBuilder row = new StringBuilder();
    FORMAT.printRecord(row, values.map(CsvRows::cell).toArray());
    out.append(row);
  }

  private static String cell(Object value) {
    String text = Escapes.terminal(value.toString());
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
