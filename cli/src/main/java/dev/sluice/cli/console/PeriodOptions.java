package dev.sluice.cli.console;

import dev.sluice.cli.records.Query;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --since} and {@code --until} options, as a mixin. */
public final class PeriodOptions {
  @Option(
      names = "--since",
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description =
          "Only records from this time on: 2026-01-31, 2026-01-31T09:30 (UTC unless it has an offset), or an age such as 15m, 2h or 7d.")
  private @Nullable Instant since;

  @Option(
      names = "--until",
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description = "Only records before this time.")
  private @Nullable Instant until;

  public boolean isGiven() {
    return since != null || until != null;
  }

  /** Matches the records in the period. */
  public Query query() {
    return new Query().since(since).until(until);
  }

  /** Such as "from 2026-01-31T00:00:00Z"; empty for all time. */
  public String describe() {
    return (bound("from ", since) + bound(" until ", until)).trim();
  }

  private static String bound(String word, @Nullable Instant time) {
    return time == null ? "" : word + time.truncatedTo(ChronoUnit.SECONDS);
  }
}
