package dev.sluice.cli.audit;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Field;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** RFC 4180, with every cell quoted and none that a spreadsheet would take for a formula. */
final class Csv implements Format {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

  /** Spreadsheets skip blanks first, and in East Asian locales accept the full-width signs too. */
  private static final Pattern FORMULA = Pattern.compile("\\p{Z}*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]");

  private final Map<String, Function<AuditRecord, @Nullable Object>> columns =
      new LinkedHashMap<>();

  Csv() {
    columns.put("time", AuditRecord::timeText);
    columns.put("node", AuditRecord::node);
    columns.put("seq", AuditRecord::seq);
    columns.put("id", AuditRecord::id);
    columns.put("event", record -> record.event().name());
    for (Field field : Field.values()) {
      columns.put(field.key(), record -> record.get(field));
    }
    columns.put("also", record -> String.join(" | ", record.event().also()));
    columns.put("roles", record -> String.join(" | ", record.event().roles()));
    columns.put("guest", record -> record.event().guest());
    columns.put("count", AuditRecord::count);
    columns.put("mac", AuditRecord::mac);
  }

  @Override
  public void begin(PrintWriter out) throws IOException {
    FORMAT.printRecord(out, columns.keySet().toArray());
  }

  @Override
  public void print(AuditRecord record, PrintWriter out) throws IOException {
    if (record.event().isAttempt()) {
      StringBuilder row = new StringBuilder();
      FORMAT.printRecord(
          row, columns.values().stream().map(column -> cell(column.apply(record))).toArray());
      out.append(row);
    }
  }

  private static String cell(@Nullable Object value) {
    String text = Escapes.terminal(Objects.toString(value, ""));
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
