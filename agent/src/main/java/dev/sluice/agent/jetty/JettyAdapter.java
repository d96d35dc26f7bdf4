package dev.sluice.agent.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.agent.container.Adapter;
import dev.sluice.finder.Reflect;
import dev.sluice.request.ContainerBody;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.SocketAddress;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Jetty 9 to 12, by reflection, since their classes have no names in common. */
final class JettyAdapter implements Adapter {
  /**
   * The getters that lead from a request to its socket's address, in ee10 and later, in ee8 and
   * ee9, and before Jetty 12. The order matters: in ee8 the last one leads to what a header says.
   */
  private static final String[] ROUTES_TO_PEER = {
    "getRequest getConnectionMetaData getConnection getEndPoint getRemoteSocketAddress",
    "getCoreRequest getConnectionMetaData getConnection getEndPoint getRemoteSocketAddress",
    "getHttpChannel getEndPoint getRemoteAddress"
  };

  private final boolean isEe10OrLater;

  JettyAdapter(Class<?> requestType) {
    isEe10OrLater = requestType.getName().startsWith("org.eclipse.jetty.ee1");
  }

  @Override
  public @Nullable SocketAddress peer(Object request) {
    for (String route : ROUTES_TO_PEER) {
      Object address = follow(request, route);
      if (address instanceof SocketAddress) {
        return (SocketAddress) address;
      }
    }
    return null;
  }

  @Override
  public boolean parsesForm(String method) {
    return method.equals("POST") || method.equals("PUT");
  }

  /** From ee10 on, Jetty decodes a form as declared, whatever the application has set since. */
  @Override
  public Charset formCharset(@Nullable String declared, @Nullable String current) {
    String name = isEe10OrLater ? declared : current;
    return name == null ? UTF_8 : Charset.forName(name);
  }

  @Override
  public boolean heedsCharsetPart() {
    return true;
  }

  @Override
  public boolean parsesTakenBody() {
    return isEe10OrLater;
  }

  @Override
  public String multipartAttribute() {
    return "org.eclipse.jetty.multipartConfig";
  }

  @Override
  public String formAttribute() {
    return "org.eclipse.jetty.server.FormFields";
  }

  /** From ee10 on, parts are parsed beneath the stream that counts. */
  @Override
  public ContainerBody.@Nullable State stateOfBody(
      Object request, InputStream body, boolean finished) {
    if (isEe10OrLater && Reflect.field(request, "_parts") != null) {
      return ContainerBody.State.PARSED_AS_PARTS;
    }
    Object consumed = follow(body, "getContentConsumed");
    return !finished && consumed instanceof Long && (Long) consumed > 0
        ? ContainerBody.State.TAKEN
        : null;
  }

  private static @Nullable Object follow(Object from, String getters) {
    Object at = from;
    try {
      for (String name : getters.split(" ")) {
        Method getter = at.getClass().getMethod(name);
        getter.setAccessible(true);
        at = getter.invoke(at);
      }
      return at;
    } catch (ReflectiveOperationException | RuntimeException otherRelease) {
      return null;
    }
  }
}
