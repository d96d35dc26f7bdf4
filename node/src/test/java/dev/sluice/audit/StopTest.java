package dev.sluice.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.sink.Sink;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StopTest {
  @Test
  void theSinksAreStoppedTogether(@TempDir Path folder) throws IOException {
    CountDownLatch closing = new CountDownLatch(2);
    AtomicInteger met = new AtomicInteger();

    new TestJournal(folder)
        .open(new Meeting("one", closing, met), new Meeting("two", closing, met))
        .close();

    assertThat(met).hasValue(2);
  }

  /** Its close ends only when the other's has begun. */
  private record Meeting(String name, CountDownLatch closing, AtomicInteger met) implements Sink {
    @Override
    public long position(Origin origin, long remembered) {
      return remembered;
    }

    @Override
    public void take(Origin origin, List<AuditRecord> records) {}

    @Override
    public int batchLimit() {
      return 10;
    }

    @Override
    public void close() {
      closing.countDown();
      met.addAndGet(assertDoesNotThrow(() -> closing.await(20, TimeUnit.SECONDS)) ? 1 : 0);
    }
  }
}
