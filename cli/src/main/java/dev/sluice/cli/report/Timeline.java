package dev.sluice.cli.report;

import java.time.Instant;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Attempts of each kind, by the minute. */
final class Timeline {
  private final NavigableMap<Long, long[]> byMinute = new TreeMap<>();

  void add(Instant time, Kind kind, long count) {
    long minute = Math.floorDiv(time.getEpochSecond(), 60L);
    byMinute.computeIfAbsent(minute, m -> new long[Kind.values().length])[kind.ordinal()] += count;
  }

  long firstMinute() {
    return byMinute.firstKey();
  }

  long lastMinute() {
    return byMinute.lastKey();
  }

  long total(Kind kind) {
    return count(kind, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  long count(Kind kind, long fromMinute, long beforeMinute) {
    return byMinute.subMap(fromMinute, beforeMinute).values().stream()
        .mapToLong(counts -> counts[kind.ordinal()])
        .sum();
  }
}
