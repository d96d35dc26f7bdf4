package dev.sluice.request;

import java.util.HashSet;
import java.util.Set;

/** Charges a request for each different value that is found, since those are kept to its end. */
final class MeteredSink implements FieldSink {
  /** Two for the value, and two for the name that is made of it. */
  private static final int BYTES_A_CHARACTER = 4;

  private static final int BYTES_A_NAME = 320;

  private final FieldSink sink;
  private final Loan memory;
  private final Set<String> paidFor = new HashSet<>(4);

  MeteredSink(FieldSink sink, Loan memory) {
    this.sink = sink;
    this.memory = memory;
  }

  @Override
  public void field(int keyIndex, String value) throws UnreadableRequest {
    if (!paidFor.contains(value)) {
      memory.take(BYTES_A_NAME + (long) BYTES_A_CHARACTER * value.length());
      paidFor.add(value);
    }
    sink.field(keyIndex, value);
  }

  @Override
  public void unreadableDocument(UnreadableRequest cause) throws UnreadableRequest {
    sink.unreadableDocument(cause);
  }
}
