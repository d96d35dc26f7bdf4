package dev.sluice.cli.report;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A period of time in which one app stood the same on one node. */
final class Span {
  final Instant from;
  final Instant to;
  final Cause cause;

  Span(Instant from, Instant to, Cause cause) {
    this.from = from;
    this.to = to;
    this.cause = cause;
  }

  static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }

  static Instant earlier(Instant one, Instant other) {
    return one.isBefore(other) ? one : other;
  }

  /** The parts within the bounds, with neighbours of one cause joined. */
  static List<Span> within(List<Span> spans, Instant from, Instant to) {
    List<Span> kept = new ArrayList<>();
    for (Span span : spans) {
      Instant start = later(span.from, from);
      Instant end = earlier(span.to, to);
      // A clock that was set back leaves a period no length, and must not hide it.
      boolean moment = span.from.equals(span.to) && start.equals(end) && span.letsThrough();
      if (start.isBefore(end) || moment) {
        boolean joins = !kept.isEmpty() && kept.get(kept.size() - 1).cause == span.cause;
        kept.add(new Span(joins ? kept.remove(kept.size() - 1).from : start, end, span.cause));
      }
    }
    return kept;
  }

  /** Such as "45 s" or "3 h 20 min". */
  static String describe(Duration length) {
    long seconds = length.toMillis() / 1000;
    if (seconds < 120) {
      return seconds == 0 ? "under 1 s" : seconds + " s";
    }
    long minutes = seconds / 60;
    if (minutes < 120) {
      return minutes + " min";
    }
    long hours = minutes / 60;
    return hours < 48
        ? hours + " h " + minutes % 60 + " min"
        : hours / 24 + " d " + hours % 24 + " h";
  }

  Duration length() {
    return Duration.between(from, to);
  }

  private boolean letsThrough() {
    return cause.state == AppState.UNGUARDED || cause.state == AppState.OBSERVED;
  }
}
