package dev.sluice.cli.audit;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.database.StoredRecords;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.records.RecordSource;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** One run of a search or an export: the loop that prints records, and what it says beside them. */
final class Listing {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration RETRY = Duration.ofSeconds(1);
  private static final int RECORDS_PER_FLUSH = 1024;

  private final RecordSource source;
  private final Query query;
  private final Predicate<AuditRecord> inRightCase;
  private final Format format;
  private final Terminal out;
  private final Terminal err;
  private final EmptyResult empty;
  private long printed;
  private long inOtherCase;
  private boolean cutOff;

  Listing(
      RecordSource source,
      Query query,
      Predicate<AuditRecord> inRightCase,
      Format format,
      Terminal out,
      Terminal err) {
    this.source = source;
    this.query = query;
    this.inRightCase = inRightCase;
    this.format = format;
    this.out = out;
    this.err = err;
    this.empty = new EmptyResult(query, source);
  }

  /** Prints what is there. */
  void print() throws CannotRun, IOException {
    format.begin(out);
    drainWithProgress();
    String unknownEvent = printed == 0 ? empty.unknownEvent() : null;
    if (unknownEvent != null) {
      throw new CannotRun(unknownEvent);
    }
    remark();
  }

  /** Goes on until nobody reads the output any more. */
  void follow() throws IOException {
    format.begin(out);
    boolean caughtUp = false;
    while (!out.checkError() && !Thread.currentThread().isInterrupted()) {
      try {
        if (caughtUp) {
          drain(() -> {});
        } else {
          drainWithProgress();
          warnBeforeWaiting();
          caughtUp = true;
        }
        setCutOff(false, "the database answers again");
      } catch (IOException e) {
        if (!(source instanceof StoredRecords && ((StoredRecords) source).hasBegun())) {
          throw e;
        }
        setCutOff(true, "lost the database, and keeps trying: " + Causes.describe(e));
      }
      out.flush();
      LockSupport.parkNanos((cutOff ? RETRY : POLL).toNanos());
    }
  }

  /** The first such event may be yet to come, so this is no error. */
  private void warnBeforeWaiting() throws IOException {
    String unknownEvent = printed == 0 ? empty.unknownEvent() : null;
    if (unknownEvent != null) {
      err.remark("so far " + unknownEvent);
    }
    remark();
  }

  private void remark() throws IOException {
    if (printed == 0) {
      empty.remarks().forEach(err::remark);
    }
    if (inOtherCase > 0) {
      err.remark(
          "left out "
              + Words.count(inOtherCase, "record")
              + " with that program in another case, which the app tells apart");
    }
    if (source.damagedLines() > 0) {
      err.remark(
          "skipped "
              + source.damagedLines()
              + " line(s) that are not records; run: sluice audit verify");
    }
  }

  private void drainWithProgress() throws IOException {
    try (Progress progress = new Progress(err, "records read")) {
      // Records and the count would overwrite each other on one screen.
      drain(Progress.outputIsTerminal() ? () -> {} : progress::step);
    }
  }

  private void drain(Runnable onRead) throws IOException {
    for (AuditRecord record = source.next(); record != null; record = source.next()) {
      onRead.run();
      if (!query.test(record)) {
        empty.passed(record);
      } else if (!inRightCase.test(record)) {
        inOtherCase++;
        empty.passed(record);
      } else {
        format.print(record, out);
        if (++printed % RECORDS_PER_FLUSH == 0 && out.checkError()) {
          return;
        }
      }
    }
  }

  private void setCutOff(boolean now, String news) {
    if (cutOff != now) {
      cutOff = now;
      err.remark(news);
    }
  }
}
