package dev.sluice.signon;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a request shows of the way that it came. */
public interface ProxiedRequest {
  List<String> headers(String name);

  /** In any case and order, perhaps with repeats. */
  List<String> headerNames();

  /** The address at the other end of the connection, whatever any header says. */
  String peer();

  /**
   * The address that the peer has named, if the container holds it apart from {@code
   * X-Forwarded-For}: it came by AJP, or has been taken off the end of that header.
   */
  @Nullable String relayedClient();
}
