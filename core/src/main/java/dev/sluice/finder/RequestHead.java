package dev.sluice.finder;

import dev.sluice.request.FieldSink;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.UnreadableRequest;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request's line and headers, as a container shows them. */
public interface RequestHead {
  String method();

  /** Of the application that the request was sent to. Empty for the root context. */
  String contextPath();

  /** Within that application, as the container decoded, normalized and mapped it. */
  String path();

  /** As it was sent. */
  @Nullable String query();

  /** Scans the query's bytes where they lie, if it can. Otherwise {@link #query} is scanned. */
  default boolean scanQueryInPlace(RequestScanner scanner, Charset charset, FieldSink sink)
      throws UnreadableRequest {
    return false;
  }

  /** In which the container decodes the query; null if it goes by the body's encoding. */
  @Nullable Charset queryCharset();

  /** As the request declared it, or as the application has set it since. */
  @Nullable String bodyEncoding();

  List<String> headers(String name);
}
