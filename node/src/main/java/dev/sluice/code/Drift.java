package dev.sluice.code;

import static java.util.stream.Collectors.joining;

import dev.sluice.approval.Unapproved;
import dev.sluice.event.Event;
import dev.sluice.log.Logs;
import dev.sluice.text.Escapes;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * How one application's files differed from its list when they were last compared. Changes are
 * recorded.
 */
final class Drift {
  private static final Logger LOG = Logs.named("dev.sluice.policy");
  private static final int MOST_NAMED = 5;

  /** Whoever can plant files could otherwise fill the journal. */
  private static final long BETWEEN_RECORDS = TimeUnit.MINUTES.toNanos(1);

  private final String contextPath;
  private final Consumer<Event> journal;
  private volatile @Nullable List<Unapproved> latest;
  private @Nullable String recorded;
  private long recordedAt;

  Drift(String contextPath, Consumer<Event> journal) {
    this.contextPath = contextPath;
    this.journal = journal;
  }

  static String summary(List<Unapproved> files) {
    return files.stream().limit(MOST_NAMED).map(Unapproved::toString).collect(joining(", "))
        + (files.size() > MOST_NAMED ? ", and " + (files.size() - MOST_NAMED) + " more" : "");
  }

  /** Null until the files have been compared. */
  @Nullable List<Unapproved> latest() {
    return latest;
  }

  void found(List<Unapproved> files) {
    String detail =
        files.stream()
            .limit(MOST_NAMED)
            .map(file -> file.path() + " " + file.why())
            .collect(joining("; "));
    String now = files.isEmpty() ? "" : files.size() + detail;
    boolean turned = recorded == null || now.isEmpty() != recorded.isEmpty();
    if (turned || (!now.equals(recorded) && System.nanoTime() - recordedAt > BETWEEN_RECORDS)) {
      recorded = now;
      recordedAt = System.nanoTime();
      journal.accept(
          Event.of("code_drift")
              .app(contextPath)
              .detail(files.isEmpty() ? "the code is as approved" : detail)
              .extra("files", files.size())
              .build());
      if (!files.isEmpty()) {
        LOG.warn(
            "Sluice: {} differs from its approved code: {}",
            Escapes.terminal(contextPath),
            Escapes.terminal(summary(files)));
      }
    }
    latest = files;
  }
}
