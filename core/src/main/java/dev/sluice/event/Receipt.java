package dev.sluice.event;

/** What became of an event. */
public final class Receipt {
  private final String id;
  private final boolean written;

  public Receipt(String id, boolean written) {
    this.id = id;
    this.written = written;
  }

  /** The incident id. Attempts that were folded share the id of the record that counts them. */
  public String id() {
    return id;
  }

  /** False when the journal cannot be written. */
  public boolean written() {
    return written;
  }
}
