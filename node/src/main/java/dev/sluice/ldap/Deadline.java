package dev.sluice.ldap;

import dev.sluice.host.Threads;
import dev.sluice.ldap.LdapFailure.Kind;
import dev.sluice.yaml.Durations;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Ends a read that takes too long in all, though each of the server's answers comes in time. */
final class Deadline implements AutoCloseable {
  private final CountDownLatch done = new CountDownLatch(1);
  private final Duration limit;
  private volatile boolean passed;

  private Deadline(Duration limit) {
    this.limit = limit;
  }

  static Deadline after(Duration limit, Connection connection) {
    Deadline deadline = new Deadline(limit);
    Threads.daemon("ldap-deadline", () -> deadline.watch(connection)).start();
    return deadline;
  }

  /** For a read that has failed, since a cut connection fails it in many ways. */
  void requireKept() throws LdapFailure {
    if (passed) {
      throw new LdapFailure(
          Kind.TIMEOUT,
          "the server answers, but the read was not over within the sync-timeout of "
              + Durations.spell(limit)
              + "; raise that if the directory is large");
    }
  }

  @Override
  public void close() {
    done.countDown();
  }

  private void watch(Connection connection) {
    try {
      if (!done.await(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        passed = true;
        connection.cut();
      }
    } catch (InterruptedException | IOException expected) {
      // The read goes on, and the copy's age shows that it is late.
    }
  }
}
