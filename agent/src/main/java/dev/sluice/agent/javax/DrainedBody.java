package dev.sluice.agent.javax;

import static java.util.Objects.requireNonNull;

import dev.sluice.agent.container.Adapter;
import dev.sluice.request.BodyHeaders;
import dev.sluice.request.ContainerBody;
import dev.sluice.request.FieldSink;
import dev.sluice.request.RefusedBody;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.Spool;
import dev.sluice.request.SpoolBudget;
import dev.sluice.request.UnreadableRequest;
import dev.sluice.servlet.javax.ParameterView;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.servlet.ServletException;
import javax.servlet.ServletInputStream;
import javax.servlet.ServletRequest;
import javax.servlet.ServletRequestWrapper;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** A body that was read through the Servlet API, which the container can then no longer give. */
final class DrainedBody implements ContainerBody {

  private final Supplier<HttpServletRequest> live;
  private final Supplier<BodyHeaders> headers;
  private final SpoolBudget budget;
  private final Adapter adapter;
  private final Consumer<UnreadableRequest> refusal;
  private @Nullable Spool spool;
  private @Nullable BodyView view;
  private @Nullable ServletInputStream source;
  private boolean endedBeforeSluice;
  private @Nullable State toldByContainer;

  DrainedBody(
      Supplier<HttpServletRequest> live,
      Supplier<BodyHeaders> headers,
      SpoolBudget budget,
      Adapter adapter,
      Consumer<UnreadableRequest> refusal) {
    this.refusal = refusal;
    this.live = live;
    this.headers = headers;
    this.adapter = adapter;
    this.budget = budget;
  }

  @Override
  public BodyHeaders headers() {
    return headers.get();
  }

  /**
   * The Servlet API does not say whether a body has been read, so that shows only in reading it.
   */
  @Override
  public synchronized State scanIfUnread(
      BodyHeaders headers, RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException {
    HttpServletRequest request = live.get();
    if (spool == null) {
      drain(request, headers, scanner, sink);
    } else if (spool.size() > 0) {
      if (!requireNonNull(source).isFinished()) {
        return State.TAKEN;
      }
      try (Spool copy = new Spool(budget)) {
        scanner.scanBody(headers, spool.open(), copy, sink);
      }
    }
    if (spool == null || toldByContainer != null) {
      return toldByContainer == null ? State.TAKEN : toldByContainer;
    }
    if (spool.size() > 0 || !(endedBeforeSluice || headers.contentLength() > 0)) {
      boolean lacksItsStart =
          spool.size() > 0
              && spool.size() < headers.contentLength()
              && requireNonNull(source).isFinished();
      return lacksItsStart ? State.TAKEN : State.UNREAD;
    }
    if (headers.isMultipart()) {
      return hasParts(request) ? State.PARSED_AS_PARTS : State.TAKEN;
    }
    return count(parametersOf(request)) > pairsIn(request.getQueryString())
        ? State.PARSED_AS_FORM
        : State.TAKEN;
  }

  @Override
  public Map<String, String[]> parsedParameters() {
    return parametersOf(live.get());
  }

  @Override
  public List<String> parsedFiles() throws IOException {
    return ParameterView.filesIn(live.get());
  }

  /** Such a body may be empty, but is finished only once it has been read. */
  private static boolean isChunked(HttpServletRequest request) {
    return request.getHeader("Transfer-Encoding") != null;
  }

  private static boolean hasParts(HttpServletRequest request) {
    try {
      return !request.getParts().isEmpty();
    } catch (IOException | ServletException | RuntimeException nothingLeftToParse) {
      return false;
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

  @Override
  public synchronized void release() {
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
      // Something has the body as a reader.
    } finally {
      if (source != null) {
        spool = taken;
        view = new BodyView(request, adapter, taken, source, refusal);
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
          endedBeforeSluice = source.isFinished() && isChunked(request);
          toldByContainer = adapter.stateOfBody(request, source, source.isFinished());
        }
        return toldByContainer == null ? source : new ByteArrayInputStream(new byte[0]);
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
