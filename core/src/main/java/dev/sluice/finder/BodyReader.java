package dev.sluice.finder;

import dev.sluice.request.FieldSink;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.UnreadableRequest;
import java.io.IOException;

/** A request's body, wherever its container keeps it. */
public interface BodyReader {
  /** Scans the body, if it may hold a name, and leaves it whole for the application. */
  void scanBody(RequestScanner scanner, FieldSink sink) throws UnreadableRequest, IOException;
}
