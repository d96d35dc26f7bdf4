package dev.sluice.request;

/** Receives the values that a request gives to the keys of a {@link RequestScanner}. */
@FunctionalInterface
public interface FieldSink {
  /**
   * Takes one reading of one value. It may be empty or a repeat. One that is too long to be a name
   * is cut off a little after 2,048 characters.
   *
   * @throws UnreadableRequest to end the scan
   */
  void field(int keyIndex, String value) throws UnreadableRequest;

  /** The body may be JSON or XML, and its values are not all known. Those of a form still are. */
  default void unreadableDocument(UnreadableRequest cause) throws UnreadableRequest {
    throw cause;
  }
}
