package dev.sluice.reload;

import static java.util.Objects.requireNonNull;

import dev.sluice.host.PeriodicTask;
import dev.sluice.host.Pulse;
import dev.sluice.host.Threads;
import dev.sluice.log.Logs;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Revision;
import dev.sluice.postgres.RevisionFeed;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problems;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Follows the newest revision in PostgreSQL. Only its own threads touch the database. */
final class PostgresRules implements PolicySource {
  private static final Logger LOG = Logs.named("dev.sluice.policy");
  private static final Duration RETRY = Duration.ofMillis(250);

  /** Time for a database that is well, so that a start does not bring back what was revoked. */
  private static final Duration START_WITH_COPY = Duration.ofSeconds(1);

  private final CompletableFuture<Policy> firstRead = new CompletableFuture<>();
  private final RevisionFeed feed;
  private final RulesCache cache;
  private final Pulse answers = new Pulse();
  private @Nullable PeriodicTask following;
  private volatile boolean closed;

  /** Number and hash, since a database that was restored may reuse a number. */
  private String lastRead = "";

  private @Nullable Policy newest;
  private String whyInvalid = "";

  // What the listener was last told.
  private @Nullable Policy inForce;
  private @Nullable String failure;

  private boolean dropped;

  PostgresRules(PostgresSettings settings, Path cacheDirectory) throws IOException {
    this.feed = new RevisionFeed(settings);
    this.cache = new RulesCache(cacheDirectory);
  }

  @Override
  public Policy first() throws IOException {
    Threads.daemon("rules", this::readAtStart).start();
    inForce = newestOrCached();
    return inForce;
  }

  @Override
  public void follow(Listener listener) {
    following = new PeriodicTask("rules", RETRY, () -> followUntilFailure(listener));
    following.startAtOnce();
  }

  @Override
  public boolean isStuck() {
    return answers.isLate();
  }

  @Override
  public void close() {
    closed = true;
    feed.close();
    if (following != null) {
      following.stop();
    }
  }

  private void readAtStart() {
    try {
      firstRead.complete(readNewest());
    } catch (IOException | RuntimeException | Error e) {
      firstRead.completeExceptionally(e);
    }
  }

  private Policy newestOrCached() throws IOException {
    try {
      return firstRead.get(START_WITH_COPY.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException expected) {
      // Following the database will report that, or catch up.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    try {
      return cache.read();
    } catch (IOException | InvalidFile fromCache) {
      try {
        return firstRead.join();
      } catch (CompletionException e) {
        throw new IOException(
            Causes.describe(requireNonNull(e.getCause())) + "; and " + Causes.describe(fromCache),
            e);
      }
    }
  }

  private void followUntilFailure(Listener to) {
    // The feed is for one thread at a time.
    firstRead.handle((policy, failed) -> true).join();
    try {
      while (!closed) {
        Policy policy = readNewest();
        if (policy != inForce || failure != null) {
          to.changed(policy);
        }
        inForce = policy;
        failure = null;
        dropped = false;
        feed.awaitChange();
      }
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // A dropped connection is no news if the next one works, and an outage is news only once.
      String kind = e instanceof Unusable ? Causes.describe(e) : "outage";
      if ((dropped || e instanceof Unusable) && !kind.equals(failure) && !closed) {
        failure = kind;
        to.failed(Causes.describe(e));
      }
      dropped = true;
    }
  }

  /** The same object for as long as the same revision is the newest. */
  private Policy readNewest() throws IOException {
    Revision revision =
        feed.newest()
            .orElseThrow(
                () -> new Unusable("the database holds no rules; run: sluice policy push"));
    String identity = revision.number + " " + revision.hash;
    if (!identity.equals(lastRead)) {
      newest = fetch(revision);
      lastRead = identity;
    } else if (newest != null && cache.wasRemoved()) {
      keep(revision, feed.text(revision), newest);
    }
    answers.beat();
    if (newest == null) {
      throw new Unusable(whyInvalid);
    }
    return newest;
  }

  private @Nullable Policy fetch(Revision revision) throws IOException {
    try {
      PolicyLoader.requireRoomForText(feed.size(revision), new Problems(revision.toString()));
      String text = feed.text(revision);
      Policy policy = PolicyLoader.readRevision(text, revision.toString());
      keep(revision, text, policy);
      return policy;
    } catch (InvalidFile e) {
      whyInvalid = Causes.describe(e);
      return null;
    }
  }

  /** A full disk must not hold up a revocation. */
  private void keep(Revision revision, String text, Policy policy) {
    try {
      cache.write(revision, text, policy);
    } catch (IOException e) {
      LOG.error(
          "Sluice: cannot keep a copy of {}, so a start without the database would use older rules: {}",
          revision,
          Escapes.terminal(Causes.describe(e)));
    }
  }

  /** The database answers, but not with rules that can be used. */
  private static final class Unusable extends IOException {
    Unusable(String why) {
      super(why);
    }
  }
}
