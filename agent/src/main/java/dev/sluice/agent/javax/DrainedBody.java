package dev.sluice.agent.javax;

import static java.util.Objects.requireNonNull;

import dev.sluice.agent.container.Adapter;
import dev.sluice.request.BodyHeaders;
import dev.sluice.request.FieldSink;
import dev.sluice.request.RefusedBody;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.Spool;
import dev.sluice.request.SpoolBudget;
import dev.sluice.request.UnreadableRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Map;
import javax.servlet.ServletInputStream;
import javax.servlet.ServletRequest;
import javax.servlet.ServletRequestWrapper;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** A body that was read through the Servlet API, which the container can then no longer give. */
final class DrainedBody {

  private final SpoolBudget budget;
  private final Adapter adapter;
  private @Nullable Spool spool;
  private @Nullable BodyView view;
  private @Nullable ServletInputStream source;

  DrainedBody(SpoolBudget budget, Adapter adapter) {
    this.adapter = adapter;
    this.budget = budget;
  }

  synchronized void scan(
      HttpServletRequest request, BodyHeaders headers, RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException {
    boolean wanted = scanner.mayHoldName(headers);
    if (wanted && spool != null) {
      if (!requireNonNull(source).isFinished()) {
        throw UnreadableRequest.alreadyRead();
      }
      try (Spool copy = new Spool(budget)) {
        scanner.scanBody(headers, spool.open(), copy, sink);
      }
    } else if (wanted) {
      drain(request, headers, scanner, sink);
    }
    // The container may have parameters from elsewhere: a listener that asked for one first, or a
    // request that FORM login saved.
    Map<String, String[]> parsed = parametersOf(request);
    scanner.scanParsed(parsed, sink);
    boolean taken = spool != null && spool.size() == 0 && headers.contentLength() > 0;
    if (taken && count(parsed) <= pairsIn(request.getQueryString())) {
      throw UnreadableRequest.alreadyRead();
    }
  }

  /** The request, with the body in it again. */
  synchronized HttpServletRequest giveBack(
      HttpServletRequest request, HttpServletResponse response) {
    if (view == null) {
      return request;
    }
    for (ServletRequest inner = request;
        inner instanceof ServletRequestWrapper;
        inner = ((ServletRequestWrapper) inner).getRequest()) {
      if (inner instanceof ReplayRequest) {
        return request;
      }
    }
    return new ReplayRequest(request, response, view);
  }

  synchronized void dispatchReturned() {
    if (view != null) {
      view.dispatchReturned();
    }
  }

  /** A container throws away what is left of a body before it shows an error page. */
  synchronized void discardUnread() {
    if (view != null) {
      view.discardUnread();
    }
  }

  synchronized void release() {
    if (spool != null) {
      spool.close();
    }
    view = null;
    source = null;
  }

  /** After a refusal. */
  synchronized void discardRest(HttpServletRequest request) {
    try {
      RefusedBody.discard(
          source == null ? request.getInputStream() : source, request.getContentLengthLong());
    } catch (IOException | IllegalStateException expected) {
      // The application has the body as a reader, or the client has gone.
    }
  }

  private void drain(
      HttpServletRequest request, BodyHeaders headers, RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException {
    Spool taken = new Spool(budget);
    try {
      scanner.scanBody(headers, onDemand(request), taken, sink);
    } catch (IllegalStateException e) {
      if (source != null) {
        throw e;
      }
      throw UnreadableRequest.alreadyRead();
    } finally {
      if (source != null) {
        spool = taken;
        view = new BodyView(request, adapter, taken, source);
        if (view.isMultipart() && !view.isEmpty() && adapter.parsesTakenBody()) {
          settleParameters(request);
        }
      }
    }
  }

  /**
   * To ask for the stream tells the client to send, and a body may be refused on its length alone.
   */
  private InputStream onDemand(HttpServletRequest request) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return stream().read();
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return stream().read(into, offset, length);
      }

      private InputStream stream() throws IOException {
        if (source == null) {
          source = request.getInputStream();
        }
        return source;
      }
    };
  }

  /**
   * The container would fail to parse the body that it no longer has, and drop the connection. So
   * it works out its parameters now, once, while the servlet seems to take no parts.
   */
  private void settleParameters(HttpServletRequest request) {
    String attribute = adapter.multipartAttribute();
    Object config = attribute == null ? null : request.getAttribute(attribute);
    if (config != null) {
      request.removeAttribute(attribute);
      try {
        parametersOf(request);
      } finally {
        request.setAttribute(attribute, config);
      }
    }
  }

  private Map<String, String[]> parametersOf(HttpServletRequest request) {
    String attribute = adapter.formAttribute();
    boolean leavesTrace = attribute != null && request.getAttribute(attribute) == null;
    try {
      return request.getParameterMap();
    } catch (RuntimeException badQuery) {
      // The application would get the same exception, and no parameter.
      return Collections.emptyMap();
    } finally {
      if (leavesTrace) {
        request.removeAttribute(attribute);
      }
    }
  }

  private static int count(Map<String, String[]> parameters) {
    return parameters.values().stream().mapToInt(values -> values.length).sum();
  }

  private static int pairsIn(@Nullable String query) {
    return query == null ? 0 : query.split("&").length;
  }
}
