package dev.sluice.tomcat.javax;

import dev.sluice.request.BodyHeaders;
import dev.sluice.request.ContainerBody;
import dev.sluice.request.FieldSink;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.Spool;
import dev.sluice.request.SpoolBudget;
import dev.sluice.request.UnreadableRequest;
import dev.sluice.servlet.javax.ParameterView;
import dev.sluice.tomcat.BodyStream;
import dev.sluice.tomcat.Headers;
import dev.sluice.tomcat.HeldBody;
import dev.sluice.tomcat.Internals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.catalina.connector.Request;

/** A request's body in Tomcat. */
final class BodyScanning implements ContainerBody {
  private final Request request;
  private final SpoolBudget budget;
  private final BooleanSupplier isCurrent;

  /** More than one if a dispatch takes the request into another guarded application. */
  private final List<HeldBody> held = new ArrayList<>(0);

  BodyScanning(Request request, SpoolBudget budget, BooleanSupplier isCurrent) {
    this.request = request;
    this.budget = budget;
    this.isCurrent = isCurrent;
  }

  @Override
  public BodyHeaders headers() {
    org.apache.coyote.Request wire = request.getCoyoteRequest();
    // A request that FORM login replays may have the length of the empty one that asked for it.
    long length = wire.getContentLengthLong();
    return new BodyHeaders(
        Headers.contentTypes(wire),
        Headers.of(wire, "Content-Encoding"),
        length == 0 ? -1 : length);
  }

  @Override
  public State scanIfUnread(BodyHeaders headers, RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException {
    long read = request.getCoyoteRequest().getBytesRead();
    if (read == 0) {
      scanUnread(scanner, headers, sink);
      return State.UNREAD;
    }
    if (Internals.hasParsedParts(request)) {
      return State.PARSED_AS_PARTS;
    }
    // Older releases do not call a body of known length finished at its last byte.
    boolean finished = read == headers.contentLength() || request.isFinished();
    boolean form =
        finished && Internals.hasParsedParameters(request) && !Internals.hasGivenOutBody(request);
    return form ? State.PARSED_AS_FORM : State.TAKEN;
  }

  @Override
  public Map<String, String[]> parsedParameters() {
    return Internals.hasParsedParameters(request) || Internals.hasParsedParts(request)
        ? request.getParameterMap()
        : Collections.emptyMap();
  }

  @Override
  public List<String> parsedFiles() throws IOException {
    return ParameterView.filesIn(request);
  }

  @Override
  public void release() {
    while (!held.isEmpty()) {
      held.remove(held.size() - 1).release();
    }
  }

  private void scanUnread(RequestScanner scanner, BodyHeaders headers, FieldSink sink)
      throws UnreadableRequest, IOException {
    BodyStream source = new BodyStream(request.getCoyoteRequest());
    Spool spool = new Spool(budget);
    try {
      if (!scanner.scanBodyInPlace(headers, source, sink)) {
        scanner.scanBody(headers, source, spool, sink);
      }
    } finally {
      held.add(HeldBody.giveBack(request.getCoyoteRequest(), spool, source, isCurrent));
    }
  }
}
