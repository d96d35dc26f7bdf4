package dev.sluice.request;

import static java.util.Collections.emptyList;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * A request's body as its container holds it. A listener, a valve or a login may have got to it
 * first. A container only says what became of it; {@link RequestScanner#scan} has the rule.
 */
public interface ContainerBody {
  /** What the body was when Sluice came to it. */
  enum State {
    UNREAD,
    PARSED_AS_FORM,
    PARSED_AS_PARTS,

    /** As a stream, in whole or in part, by something that may have kept the bytes. */
    TAKEN
  }

  BodyHeaders headers();

  /** If nothing has read the body, this scans it and leaves it whole for the application. */
  State scanIfUnread(BodyHeaders headers, RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException;

  /** Those that the container has already. To ask for them must not have it parse the body. */
  default Map<String, String[]> parsedParameters() {
    return Collections.emptyMap();
  }

  /** After {@link State#PARSED_AS_PARTS}: the names of the parts that are files. */
  default List<String> parsedFiles() throws IOException {
    return emptyList();
  }

  /** The request is over. */
  default void release() {}
}
