package dev.sluice.tomcat.javax;

import dev.sluice.checkpoint.Answer;
import dev.sluice.checkpoint.Caller;
import dev.sluice.checkpoint.Exchange;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.handler.WebApplication;
import dev.sluice.request.ContainerBody;
import dev.sluice.request.FieldSink;
import dev.sluice.request.RefusedBody;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.UnreadableRequest;
import dev.sluice.tomcat.Answers;
import dev.sluice.tomcat.BodyStream;
import dev.sluice.tomcat.Headers;
import dev.sluice.tomcat.Internals;
import dev.sluice.tomcat.Peers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletResponse;
import org.apache.catalina.Authenticator;
import org.apache.catalina.Context;
import org.apache.catalina.Manager;
import org.apache.catalina.Session;
import org.apache.catalina.authenticator.NonLoginAuthenticator;
import org.apache.catalina.connector.Request;
import org.apache.tomcat.util.buf.ByteChunk;
import org.apache.tomcat.util.buf.MessageBytes;
import org.jspecify.annotations.Nullable;

/** A Tomcat request, as the checkpoints see it. */
final class TomcatExchange implements Exchange, Caller {
  /** A note, unlike an attribute, is Tomcat's own: no application sees or stores it. */
  private static final String USER_NOTE = "dev.sluice.user";

  final GuardedRequest guarded;
  private final Exchanges exchanges;
  private final Request request;
  private final Thread firstThread = Thread.currentThread();

  private final BodyScanning body;
  private @Nullable Caller presented;
  private @Nullable Caller authenticated;

  TomcatExchange(Exchanges exchanges, Request request) {
    this.exchanges = exchanges;
    this.request = request;
    this.body = new BodyScanning(request, exchanges.guard.spool(), this::isCurrent);
    this.guarded = new GuardedRequest(exchanges.audit, this);
  }

  void end() {
    try {
      guarded.finish(request.getResponse().getStatus());
    } finally {
      body.release();
    }
    org.apache.coyote.Request wire = request.getCoyoteRequest();
    // A challenge has yet to be sent, so a client that waits to be invited would send nothing.
    boolean turnedAway = guarded.isStopped() || (guarded.isChallenged() && !wire.hasExpectation());
    if (turnedAway && isServedByThisThread() && !request.isAsync()) {
      RefusedBody.discard(BodyStream.uninvited(wire), wire.getContentLengthLong());
    }
  }

  @Override
  public String method() {
    return request.getMethod();
  }

  @Override
  public String contextPath() {
    Context context = request.getContext();
    return context == null ? "" : context.getPath();
  }

  @Override
  public String path() {
    String servletPath = Objects.toString(request.getServletPath(), "");
    String pathInfo = request.getPathInfo();
    return pathInfo == null ? servletPath : servletPath + pathInfo;
  }

  @Override
  public @Nullable String query() {
    return request.getQueryString();
  }

  @Override
  public boolean scanQueryInPlace(RequestScanner scanner, Charset charset, FieldSink sink)
      throws UnreadableRequest {
    MessageBytes query = request.getCoyoteRequest().queryString();
    ByteChunk bytes = query.getByteChunk();
    return query.getType() == MessageBytes.T_BYTES
        && scanner.scanQueryInPlace(
            bytes.getBuffer(), bytes.getStart(), bytes.getEnd(), charset, sink);
  }

  @Override
  public @Nullable Charset queryCharset() {
    return request.getConnector().getUseBodyEncodingForURI()
        ? null
        : request.getConnector().getURICharset();
  }

  @Override
  public @Nullable String bodyEncoding() {
    return request.getCharacterEncoding();
  }

  @Override
  public List<String> headers(String name) {
    return Headers.of(request.getCoyoteRequest(), name);
  }

  @Override
  public String client() {
    return request.getRemoteAddr();
  }

  @Override
  public List<String> headerNames() {
    return Headers.names(request.getCoyoteRequest());
  }

  /** RemoteIpValve takes it off the end of the header, and AJP brings it in the request. */
  @Override
  public @Nullable String relayedClient() {
    return client().equals(peer()) ? null : client();
  }

  @Override
  public String peer() {
    try {
      return request.getPeerAddr();
    } catch (NoSuchMethodError olderTomcat) {
      return Peers.of(request);
    }
  }

  @Override
  public ContainerBody body() {
    return body;
  }

  @Override
  public WebApplication application() {
    Context context = request.getContext();
    return exchanges.applicationOf(context).declaredBy(context.getServletContext());
  }

  @Override
  public Caller containerCaller() {
    return this;
  }

  @Override
  public Caller presentedCaller() {
    if (user() != null) {
      return this;
    }
    if (presented == null) {
      presented = BasicCredentials.uncounted(request);
    }
    return authenticated == null ? presented : authenticated;
  }

  /** Checked once, and not at all if the container has already rejected the password. */
  @Override
  public Caller authenticatedCaller() {
    if (user() != null
        || request.getResponse().getStatus() == HttpServletResponse.SC_UNAUTHORIZED) {
      return this;
    }
    if (authenticated == null) {
      authenticated = BasicCredentials.counted(request);
    }
    return authenticated;
  }

  @Override
  public @Nullable String user() {
    return request.getRemoteUser();
  }

  @Override
  public boolean hasRole(String role) {
    return request.isUserInRole(role);
  }

  @Override
  public Login logIn() throws IOException {
    Authenticator authenticator = request.getContext().getAuthenticator();
    boolean hasLogin = authenticator != null && !(authenticator instanceof NonLoginAuthenticator);
    if (!hasLogin || request.getResponse().isCommitted()) {
      return Login.UNAVAILABLE;
    }
    try {
      return request.authenticate(request.getResponse()) ? Login.SIGNED_IN : Login.CHALLENGED;
    } catch (ServletException e) {
      throw new IllegalStateException("the container's login failed", e);
    }
  }

  @Override
  public @Nullable Object sessionAttribute(String name) {
    Session session = session();
    try {
      return session == null ? null : session.getSession().getAttribute(name);
    } catch (IllegalStateException justInvalidated) {
      return null;
    }
  }

  @Override
  public @Nullable String rememberedUser() {
    Session session = session();
    return session == null ? null : (String) session.getNote(USER_NOTE);
  }

  @Override
  public void remember(String user) {
    Session session = session();
    if (session != null) {
      session.setNote(USER_NOTE, user);
    }
  }

  @Override
  public void answer(Answer answer) throws IOException {
    Answers.send(answer, request.getResponse());
  }

  @Override
  public boolean isServedByThisThread() {
    return Internals.isServedByThisThread(request, firstThread) && isCurrent();
  }

  @Override
  public boolean canAnswerNow() {
    return (isServedByThisThread() || (isCurrent() && request.isAsync()))
        && !request.getResponse().isCommitted();
  }

  private boolean isCurrent() {
    return exchanges.existing(request) == this;
  }

  /** Asking the request for its session would count as an access, and put off its expiry. */
  private @Nullable Session session() {
    Session session = Internals.sessionOf(request);
    Manager manager = request.getContext() == null ? null : request.getContext().getManager();
    String id = request.getRequestedSessionId();
    if ((session == null || !session.isValid()) && manager != null && id != null) {
      try {
        session = manager.findSession(id);
      } catch (IOException e) {
        throw new UncheckedIOException("the session could not be loaded", e);
      }
    }
    return session != null && session.isValid() ? session : null;
  }
}
