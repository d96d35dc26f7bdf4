package dev.sluice.agent.javax;

import java.io.IOException;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpServletResponseWrapper;

/**
 * Tells a challenge from a container's way of saying that it has no login to offer. Jetty's is a
 * 401 without a challenge, which is held back, Undertow's a 403, and WildFly's a 500.
 */
final class LoginResponse extends HttpServletResponseWrapper {
  private final int statusBefore;

  LoginResponse(HttpServletResponse response) {
    super(response);
    statusBefore = response.getStatus();
  }

  boolean isChallenge() {
    int status = getStatus();
    return isCommitted()
        || (status != statusBefore && (status == SC_UNAUTHORIZED || status / 100 == 3));
  }

  @Override
  public void sendError(int status) throws IOException {
    if (status != SC_UNAUTHORIZED || containsHeader("WWW-Authenticate")) {
      super.sendError(status);
    }
  }
}
