package dev.sluice.tomcat.javax;

import dev.sluice.checkpoint.Answer;
import dev.sluice.checkpoint.Caller;
import dev.sluice.checkpoint.Exchange;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.guard.GuardedApp;
import dev.sluice.request.FieldSink;
import dev.sluice.request.UnreadableRequest;
import dev.sluice.tomcat.Answers;
import dev.sluice.tomcat.Internals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javax.servlet.ServletException;
import org.apache.catalina.Authenticator;
import org.apache.catalina.Context;
import org.apache.catalina.Manager;
import org.apache.catalina.Session;
import org.apache.catalina.authenticator.NonLoginAuthenticator;
import org.apache.catalina.connector.Request;
import org.apache.coyote.ActionCode;
import org.jspecify.annotations.Nullable;

/** A Tomcat request, as the checkpoints see it. */
final class TomcatExchange implements Exchange, Caller {
  /** A note, unlike an attribute, is Tomcat's own: no application sees or stores it. */
  private static final String USER_NOTE = "dev.sluice.user";

  final GuardedRequest guarded;
  private final Exchanges exchanges;
  private final Request request;
  private @Nullable BodyScanning body;
  private @Nullable Caller presented;

  TomcatExchange(Exchanges exchanges, Request request) {
    this.exchanges = exchanges;
    this.request = request;
    this.guarded = new GuardedRequest(exchanges.guard, this);
  }

  void end() {
    try {
      guarded.finish(request.getResponse().getStatus());
    } finally {
      if (body != null) {
        body.release();
      }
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
    return request.getHeader(name) == null
        ? Collections.emptyList()
        : Collections.list(request.getHeaders(name));
  }

  @Override
  public String client() {
    return request.getRemoteAddr();
  }

  @Override
  public String peer() {
    try {
      return request.getPeerAddr();
    } catch (NoSuchMethodError olderTomcat) {
      // RemoteIpValve changes the servlet request's address, and leaves this one.
      org.apache.coyote.Request wire = request.getCoyoteRequest();
      wire.action(ActionCode.REQ_HOST_ADDR_ATTRIBUTE, wire);
      return wire.remoteAddr().toString();
    }
  }

  @Override
  public void scanBody(GuardedApp app, FieldSink sink) throws UnreadableRequest, IOException {
    if (request.getContentType() != null || Internals.hasParsedParameters(request)) {
      if (body == null) {
        body = new BodyScanning(request, exchanges.guard.spool(), this::isCurrent);
      }
      body.scan(app, headers("Content-Type"), headers("Content-Encoding"), sink);
    }
  }

  @Override
  public Caller containerCaller() {
    return this;
  }

  /** Checked once, since a realm counts wrong passwords. */
  @Override
  public Caller presentedCaller() {
    if (presented == null && user() == null) {
      presented = new BasicCredentials(request);
    }
    return presented == null || user() != null ? this : presented;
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
    return Internals.isServedByThisThread(request.getCoyoteRequest()) && isCurrent();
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
