package dev.sluice.cli.audit;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.CsvRows;
import dev.sluice.event.Field;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A row for each attempt. */
final class Csv implements Format {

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
    CsvRows.print(out, columns.keySet().stream());
  }

  @Override
  public void print(AuditRecord record, PrintWriter out) throws IOException {
    if (record.event().isAttempt()) {
      CsvRows.print(
          out, columns.values().stream().map(column -> Objects.toString(column.apply(record), "")));
    }
  }
}
