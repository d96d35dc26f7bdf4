package dev.sluice.tomcat;

import dev.sluice.log.Logs;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.catalina.connector.Request;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.slf4j.Logger;

/** The address at the other end of a connection, on a Tomcat from before {@code getPeerAddr()}. */
public final class Peers {
  private static final Logger LOG = Logs.named("dev.sluice.tomcat");
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private Peers() {}

  /**
   * Empty, which no network holds, if it cannot be known. Over AJP the request's own address is
   * whatever the peer chose to say.
   */
  public static String of(Request request) {
    SocketWrapperBase<?> socket = Internals.socketOf(request.getCoyoteRequest());
    String address = socket == null ? null : socket.getRemoteAddr();
    if (address == null && !WARNED.getAndSet(true)) {
      LOG.warn(
          "Sluice: this Tomcat does not show who is connected by {}, so no proxy is trusted there; upgrade Tomcat",
          request.getConnector().getProtocol());
    }
    return address == null ? "" : address;
  }
}
