package dev.sluice.tomcat.javax;

import dev.sluice.request.BodyHeaders;
import dev.sluice.request.FieldSink;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.Spool;
import dev.sluice.request.SpoolBudget;
import dev.sluice.request.UnreadableRequest;
import dev.sluice.tomcat.BodyStream;
import dev.sluice.tomcat.Headers;
import dev.sluice.tomcat.HeldBody;
import dev.sluice.tomcat.Internals;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import javax.servlet.ServletException;
import javax.servlet.http.Part;
import org.apache.catalina.connector.Request;

/** Finds the names in one request's body, wherever that body now is. */
final class BodyScanning {
  private final Request request;
  private final SpoolBudget budget;
  private final BooleanSupplier isCurrent;

  /** More than one if a dispatch takes the request into another guarded application. */
  private final Deque<HeldBody> held = new ArrayDeque<>(2);

  BodyScanning(Request request, SpoolBudget budget, BooleanSupplier isCurrent) {
    this.request = request;
    this.budget = budget;
    this.isCurrent = isCurrent;
  }

  void scan(RequestScanner scanner, FieldSink sink) throws UnreadableRequest, IOException {
    boolean parsed = Internals.hasParsedParameters(request);
    if (parsed) {
      takeParsed(scanner, sink);
    }
    org.apache.coyote.Request wire = request.getCoyoteRequest();
    // A request that FORM login replays may still have the length of the empty one that asked for
    // it.
    long length = wire.getContentLengthLong();
    BodyHeaders headers =
        new BodyHeaders(
            Headers.contentTypes(wire),
            Headers.of(wire, "Content-Encoding"),
            length == 0 ? -1 : length);
    if (!scanner.mayHoldName(headers)) {
      return;
    }
    if (wire.getBytesRead() == 0) {
      scanUnread(scanner, headers, sink);
    } else if (!parsed
        || !wasAllParsed()
        || (scanner.readsDocuments() && Internals.hasParsedParts(request))) {
      throw UnreadableRequest.alreadyRead();
    }
  }

  void release() {
    while (!held.isEmpty()) {
      held.pop().release();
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
      held.push(HeldBody.giveBack(request.getCoyoteRequest(), spool, source, isCurrent));
    }
  }

  /** A valve or a listener asked for a parameter first. The application gets what Tomcat found. */
  private void takeParsed(RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException {
    scanner.scanParsed(request.getParameterMap(), sink);
    if (Internals.hasParsedParts(request) && hasFileForKey(scanner)) {
      throw new UnreadableRequest(
          UnreadableRequest.Kind.UNREADABLE, "a file stands where a program's name should");
    }
  }

  private boolean hasFileForKey(RequestScanner scanner) throws IOException {
    try {
      for (Part part : request.getParts()) {
        if (part.getSubmittedFileName() != null && scanner.indexOf(part.getName()) >= 0) {
          return true;
        }
      }
      return false;
    } catch (ServletException | IllegalStateException e) {
      throw new IOException(e);
    }
  }

  private boolean wasAllParsed() {
    return Internals.hasParsedParts(request)
        || (!Internals.hasGivenOutBody(request) && request.isFinished());
  }
}
