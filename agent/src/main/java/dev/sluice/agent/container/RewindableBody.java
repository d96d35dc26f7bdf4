package dev.sluice.agent.container;

import dev.sluice.request.BodyHeaders;
import dev.sluice.request.FieldSink;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.UnreadableRequest;
import java.io.IOException;

/** A body that goes back into its container after the scan, to be parsed as if just arrived. */
public interface RewindableBody {
  /** Also gives the sink whatever parameters the container has parsed already. */
  void scan(BodyHeaders headers, RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException;

  /** The request is over. */
  void release();
}
