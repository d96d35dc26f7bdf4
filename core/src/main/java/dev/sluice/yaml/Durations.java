package dev.sluice.yaml;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lengths of time as a policy writes them, such as {@code 5m}. */
public final class Durations {
  private static final Pattern DURATION = Pattern.compile("([1-9][0-9]{0,5}) ?([smhd])");
  private static final long[] UNIT_SECONDS = {1, 60, 3600, 86_400};

  private Durations() {}

  public static Duration read(@Nullable Node node, Duration fallback) {
    String text = node == null ? null : node.text();
    if (node == null || text == null) {
      return fallback;
    }
    Matcher duration = DURATION.matcher(text);
    if (!duration.matches()) {
      node.complain(
          "\""
              + node.key()
              + "\" cannot be \""
              + text
              + "\"; use a time such as 30s, 5m, 24h or 7d");
      return fallback;
    }
    long unit = UNIT_SECONDS["smhd".indexOf(duration.group(2))];
    return Duration.ofSeconds(Long.parseLong(duration.group(1)) * unit);
  }

  /** In the largest unit that gives a whole number, as a policy would write it. */
  public static String spell(Duration duration) {
    long seconds = duration.toMillis() / 1000;
    int unit = UNIT_SECONDS.length - 1;
    while (unit > 0 && seconds % UNIT_SECONDS[unit] != 0) {
      unit--;
    }
    return seconds / UNIT_SECONDS[unit] + "smhd".substring(unit, unit + 1);
  }
}
