package dev.sluice.request;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The names in a request cannot be known, so it must be refused. The message names the cause, never
 * quotes the request, and is safe to show to the client.
 */
public final class UnreadableRequest extends Exception {
  /** Whose fault it is. */
  public enum Kind {
    /** The request is malformed, or parsers would disagree about it. */
    UNREADABLE,
    /** The request passes a stated limit. */
    TOO_LARGE,
    /** Sluice could not keep the body. */
    INTERNAL
  }

  private final Kind kind;
  private boolean forLackOfMemory;

  public UnreadableRequest(Kind kind, String message) {
    this(kind, message, null);
  }

  private UnreadableRequest(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause, false, false);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  /** Whether it passes no limit of its own, and might be read when the node has less to hold. */
  public boolean isForLackOfMemory() {
    return forLackOfMemory;
  }

  static UnreadableRequest noMemory(long poolBytes) {
    UnreadableRequest refusal =
        pastLimit("the memory for all requests of this size in progress", poolBytes, "bytes");
    refusal.forLackOfMemory = true;
    return refusal;
  }

  static UnreadableRequest because(String message) {
    return new UnreadableRequest(Kind.UNREADABLE, message);
  }

  static UnreadableRequest pastLimit(String what, long limit, String unit) {
    return new UnreadableRequest(
        Kind.TOO_LARGE, String.format(Locale.ROOT, "%s is limited to %,d %s", what, limit, unit));
  }

  /** The cause may name a file, so it is for the operator's log and stays out of the message. */
  static UnreadableRequest spoolFailed(IOException cause) {
    return new UnreadableRequest(
        Kind.INTERNAL, "the body could not be kept in a temporary file", cause);
  }
}
