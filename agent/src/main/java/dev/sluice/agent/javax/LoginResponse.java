package dev.sluice.agent.javax;

import java.io.IOException;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpServletResponseWrapper;

/**
 * Tells a challenge from a container's way of saying that it has no login to offer. Jetty's is a
 * 401 without a challenge, which is held back, Undertow's a 403, and WildFly's a 500.
 */
final class LoginResponse extends HttpServletResponseWrapper {
  private boolean bare;

  LoginResponse(HttpServletResponse response) {
    super(response);
  }

  boolean isChallenge() {
    return !bare && (isCommitted() || getStatus() <= SC_UNAUTHORIZED);
  }

  @Override
  public void sendError(int status) throws IOException {
    bare = status == SC_UNAUTHORIZED && !containsHeader("WWW-Authenticate");
    if (!bare) {
      super.sendError(status);
    }
  }
}
