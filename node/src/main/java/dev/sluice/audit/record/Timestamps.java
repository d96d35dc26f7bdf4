package dev.sluice.audit.record;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** The journal's one spelling of time: {@code 2026-01-31T09:30:00.000Z}. */
public final class Timestamps {
  static final int LENGTH = 24;

  private static final DateTimeFormatter TO_SECOND =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.", Locale.ROOT).withZone(ZoneOffset.UTC);

  private long second = Long.MIN_VALUE;
  private String secondText = "";

  /** Not thread-safe: it keeps the text of the last second. */
  public String format(long millis) {
    if (Math.floorDiv(millis, 1000L) != second) {
      second = Math.floorDiv(millis, 1000L);
      secondText = TO_SECOND.format(Instant.ofEpochSecond(second));
    }
    return secondText + Long.toString(1000 + Math.floorMod(millis, 1000L)).substring(1) + 'Z';
  }

  /** Several times faster than {@link Instant#parse}, which shows in a million records. */
  static Instant parse(String text) {
    if (text.length() != LENGTH) {
      throw new DateTimeException("not a journal time");
    }
    return LocalDateTime.of(
            digits(text, 0, 4),
            digits(text, 5, 7),
            digits(text, 8, 10),
            digits(text, 11, 13),
            digits(text, 14, 16),
            digits(text, 17, 19),
            digits(text, 20, 23) * 1_000_000)
        .toInstant(ZoneOffset.UTC);
  }

  public static long day(long millis) {
    return Math.floorDiv(millis, TimeUnit.DAYS.toMillis(1));
  }

  private static int digits(String text, int from, int to) {
    int value = 0;
    for (int i = from; i < to; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        throw new DateTimeException("not a journal time");
      }
      value = value * 10 + digit;
    }
    return value;
  }
}
