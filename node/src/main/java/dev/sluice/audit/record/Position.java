package dev.sluice.audit.record;

/** A record's number and its file's. */
public final class Position {
  /** Before the first record. */
  public static final Position START = new Position(0, 0);

  public final long file;
  public final long seq;

  public Position(Chain chain) {
    this(chain.file(), chain.seq());
  }

  private Position(long file, long seq) {
    this.file = file;
    this.seq = seq;
  }
}
