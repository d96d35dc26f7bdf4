package dev.sluice.agent.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.request.BodyHeaders;
import dev.sluice.request.ContainerBody;
import dev.sluice.request.SpoolBudget;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketAddress;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the Servlet API does not tell of one kind of container. The defaults follow the
 * specification, and serve for a container that the agent does not know.
 *
 * <p>Each request given here is the container's own, beneath every wrapper.
 */
public interface Adapter {
  Adapter UNKNOWN = new Adapter() {};

  /** The other end of the connection, whatever a header says. Null if that cannot be told. */
  default @Nullable SocketAddress peer(Object request) {
    return null;
  }

  /** The caller's address as a proxy has given it by AJP. Null for any other protocol. */
  default @Nullable String clientByAjp(Object request) {
    return null;
  }

  default Charset queryCharset(Object request) {
    return UTF_8;
  }

  /** The pages that the container's FORM login forwards to. */
  default Set<String> loginPages(Object request) {
    return Collections.emptySet();
  }

  /** Comes before {@code HttpServletRequest.authenticate}. */
  default void prepareLogin(Object request) {}

  /** Breaks off a response that has begun, where an exception is not enough for that. */
  default void abort(Object request) throws IOException {}

  /** Null if the container takes no body back. A request wrapper then parses it, as set below. */
  default @Nullable ContainerBody body(
      Object request, Supplier<BodyHeaders> headers, SpoolBudget budget) {
    return null;
  }

  /** Whether a form's fields are parameters in a request with that method. */
  default boolean parsesForm(String method) {
    return method.equals("POST");
  }

  /**
   * From the encoding that the request declares, and the one that the application has set since.
   */
  default Charset formCharset(@Nullable String declared, @Nullable String current) {
    return current == null ? ISO_8859_1 : Charset.forName(current);
  }

  /** Whether a part called {@code _charset_} gives the charset of a multipart body's fields. */
  default boolean heedsCharsetPart() {
    return false;
  }

  /** Whether it looks for parameters in a multipart body even after the stream was taken. */
  default boolean parsesTakenBody() {
    return false;
  }

  /** The request attribute that holds the servlet's multipart configuration, if there is one. */
  default @Nullable String multipartAttribute() {
    return null;
  }

  /** The request attribute that it leaves behind when it is asked for a parameter, if any. */
  default @Nullable String formAttribute() {
    return null;
  }

  /**
   * What has become of the body, where the container tells more than the Servlet API; else null.
   */
  default ContainerBody.@Nullable State stateOfBody(
      Object request, InputStream body, boolean finished) {
    return null;
  }
}
