package dev.sluice.cli.status;

import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusFile;
import dev.sluice.status.StatusJson;
import dev.sluice.text.Causes;
import dev.sluice.text.Json;
import dev.sluice.text.Labelled;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What came of watching a node's status. A node counts as running only once it has been seen to
 * write a new one, so a killed or frozen node never looks alive, whatever the clocks say.
 */
public final class Sighting {
  /** Five of a node's writes. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final Duration GLANCE = Duration.ofMillis(50);

  /** Stable names, for scripts. */
  public enum State implements Labelled {
    RUNNING,
    STOPPED,
    /** Its last status says that it runs, and no other has followed. */
    SILENT,
    UNREADABLE,
    /** There is no status. */
    UNKNOWN
  }

  public final State state;

  /** Null if it is unreadable or unknown. */
  public final @Nullable NodeStatus status;

  /** Why it is unreadable; otherwise empty. */
  final String failure;

  private Sighting(State state, @Nullable NodeStatus status, String failure) {
    this.state = state;
    this.status = status;
    this.failure = failure;
  }

  /** Takes up to a second for a running node, and five for one that is silent. */
  public static Sighting of(Path journalDirectory) throws IOException {
    return of(journalDirectory, PATIENCE);
  }

  static Sighting of(Path journalDirectory, Duration patience) throws IOException {
    StatusFile file = new StatusFile(journalDirectory);
    long deadline = System.nanoTime() + patience.toNanos();
    Instant first = null;
    while (true) {
      Sighting now = glance(file, first);
      boolean inDoubt = now.state == State.SILENT || now.state == State.UNREADABLE;
      if (!inDoubt || System.nanoTime() - deadline >= 0) {
        return now;
      }
      first = now.status == null ? first : now.status.time;
      pause(GLANCE);
    }
  }

  static Sighting of(NodeStatus status, boolean renewed) {
    State unlessStopped = renewed ? State.RUNNING : State.SILENT;
    return new Sighting(status.stopped ? State.STOPPED : unlessStopped, status, "");
  }

  public static Sighting unknown() {
    return new Sighting(State.UNKNOWN, null, "");
  }

  static Sighting unreadable(IOException failure) {
    return new Sighting(State.UNREADABLE, null, Causes.describe(failure));
  }

  /** The status, if the node was seen running. */
  public @Nullable NodeStatus running() {
    return state == State.RUNNING ? status : null;
  }

  boolean isHealthy(Diagnosis diagnosis) {
    return state == State.RUNNING && diagnosis.problems() == 0;
  }

  Json toJson(Diagnosis diagnosis) {
    return new Json()
        .put("healthy", isHealthy(diagnosis))
        .put("state", state.label())
        .put("findings", diagnosis.toJson("running"))
        .put("status", status == null ? null : StatusJson.of(status));
  }

  static void pause(Duration time) throws InterruptedIOException {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for a status");
    }
  }

  private static Sighting glance(StatusFile file, @Nullable Instant first) throws IOException {
    try {
      NodeStatus status = file.read();
      return status == null ? unknown() : of(status, first != null && !first.equals(status.time));
    } catch (AccessDeniedException e) {
      throw new IOException(
          "cannot read " + file.path() + "; run this as the server's account, or in its group", e);
    } catch (IOException e) {
      return unreadable(e);
    }
  }
}
