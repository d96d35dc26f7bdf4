package dev.sluice.cli.audit;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.event.Field;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "search",
    description = "List records from the journal or the database, oldest first.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  sluice audit search --user ann --program /Finance --since 7d",
      "  sluice audit search --database --outcome refused --new"
    })
final class SearchCommand extends Subcommand {
  private static final List<Field> SHOWN =
      Arrays.asList(
          Field.REASON,
          Field.USER,
          Field.APP,
          Field.PROGRAM,
          Field.RESOURCE,
          Field.CLIENT,
          Field.RULE,
          Field.DETAIL);
  private static final Pattern BARE = Pattern.compile("[\\p{L}\\p{N}/._:@-]+");

  @Mixin private Selection selection;
  @Mixin private JsonOption json;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    Format format = (record, out) -> out.println(json.isWanted() ? record.line() : summary(record));
    selection.print(format, out(), err());
    return Exit.YES;
  }

  private static String summary(AuditRecord record) {
    String outcome = record.get(Field.OUTCOME);
    StringBuilder line = new StringBuilder(record.timeText());
    line.append(' ').append(outcome != null ? outcome : record.event().name());
    for (Field field : SHOWN) {
      append(line, field.key(), record.get(field));
    }
    append(
        line,
        "also",
        record.event().also().isEmpty() ? null : String.join(", ", record.event().also()));
    append(line, "count", record.count() > 1 ? String.valueOf(record.count()) : null);
    append(line, "node", record.node());
    append(line, "id", record.id());
    return line.toString();
  }

  /** Quotes whatever could pose as a further field. */
  private static void append(StringBuilder line, String key, @Nullable String value) {
    if (value != null) {
      String shown =
          BARE.matcher(value).matches()
              ? value
              : '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
      line.append(' ').append(key).append('=').append(shown);
    }
  }
}
