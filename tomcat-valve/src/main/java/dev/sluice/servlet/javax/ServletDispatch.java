package dev.sluice.servlet.javax;

import static java.util.Objects.requireNonNull;

import dev.sluice.checkpoint.Clearance;
import dev.sluice.checkpoint.Dispatch;
import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.finder.HiddenFields;
import dev.sluice.handler.ServletCall;
import java.io.IOException;
import java.security.Principal;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import javax.servlet.DispatcherType;
import javax.servlet.RequestDispatcher;
import javax.servlet.ServletRequestWrapper;
import javax.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** A servlet request on its way into a servlet. */
public final class ServletDispatch implements Dispatch {
  private final HttpServletRequest request;
  private final DispatcherType type;
  private final Set<String> loginPages;
  private final @Nullable Supplier<ServletCall> servlet;

  /** Only to ask who is signed in. */
  public ServletDispatch(HttpServletRequest request) {
    this(request, Collections.emptySet(), null);
  }

  /** The login pages are the container's, as paths within the application. */
  public ServletDispatch(
      HttpServletRequest request, Set<String> loginPages, @Nullable Supplier<ServletCall> servlet) {
    this.servlet = servlet;
    this.request = request;
    this.type = request.getDispatcherType();
    this.loginPages = loginPages;
  }

  /**
   * Passes the execution checkpoint. Returns the request to go on with, or null to go no further.
   */
  public @Nullable HttpServletRequest admit(GuardedRequest guarded, GuardedApp app)
      throws IOException {
    Clearance clearance = guarded.execute(app, this);
    HiddenFields hidden = clearance.hidden();
    if (hidden != null) {
      return new NamelessRequest(request, hidden);
    }
    return clearance == Clearance.FULL ? request : null;
  }

  @Override
  public Kind kind() {
    if (type == DispatcherType.REQUEST) {
      return Kind.REQUEST;
    }
    if (type == DispatcherType.ERROR) {
      return Kind.ERROR_PAGE;
    }
    return loginPages.contains(targetPath()) ? Kind.LOGIN_PAGE : Kind.INTERNAL;
  }

  @Override
  public ServletCall servlet() {
    return requireNonNull(servlet).get();
  }

  @Override
  public String method() {
    return request.getMethod();
  }

  @Override
  public String targetPath() {
    if (isIncludeByPath()) {
      return join(
          request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH),
          request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO));
    }
    return join(request.getServletPath(), request.getPathInfo());
  }

  @Override
  public @Nullable String targetQuery() {
    return isIncludeByPath()
        ? (String) request.getAttribute(RequestDispatcher.INCLUDE_QUERY_STRING)
        : request.getQueryString();
  }

  /** Some login filters override only one of the two ways to ask. */
  @Override
  public @Nullable String user() {
    String user = request.getRemoteUser();
    Principal principal = user == null ? request.getUserPrincipal() : null;
    return principal == null ? user : principal.getName();
  }

  @Override
  public @Nullable String address() {
    return request instanceof ServletRequestWrapper ? request.getRemoteAddr() : null;
  }

  @Override
  public boolean hasRole(String role) {
    return request.isUserInRole(role);
  }

  /** An error page for a response that has begun is included, though its type says ERROR. */
  private boolean isIncludeByPath() {
    return (type == DispatcherType.INCLUDE || type == DispatcherType.ERROR)
        && request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI) != null;
  }

  private static String join(@Nullable Object servletPath, @Nullable Object pathInfo) {
    return Objects.toString(servletPath, "") + Objects.toString(pathInfo, "");
  }
}
