package dev.sluice.audit.record;

/** A record's number and its file's. */
public final class Position {
  public final long file;
  public final long seq;

  public Position(Chain chain) {
    this.file = chain.file();
    this.seq = chain.seq();
  }
}
