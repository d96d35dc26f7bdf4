package dev.sluice.samples.sas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URL;
import java.net.URLEncoder;
import java.security.Principal;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.http.HttpFilter;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/** Signs users in inside the application, so that the container never knows who they are. */
final class CasFilter extends HttpFilter {
  private static final String USER = "user";

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (request.getRequestURI().equals(LogonServlet.SERVICE)) {
      request.getSession().setAttribute(USER, redeemTicket(request));
      response.sendRedirect(request.getContextPath() + "/do");
      return;
    }
    if ("logoff".equals(request.getParameter("_action"))) {
      request.getSession().invalidate();
      response.sendRedirect("/SASLogon/logout");
      return;
    }
    if (Accounts.accept(request.getParameter("_username"), request.getParameter("_password"))) {
      request.getSession().setAttribute(USER, request.getParameter("_username"));
    }
    HttpSession session = request.getSession(false);
    String user = session == null ? null : (String) session.getAttribute(USER);
    if (user == null) {
      response.sendRedirect("/SASLogon/login?service=" + LogonServlet.SERVICE);
    } else {
      chain.doFilter(signedIn(request, user), response);
    }
  }

  /** Asks the login server, which runs on the same port, whose ticket this is. */
  private static @Nullable String redeemTicket(HttpServletRequest request) throws IOException {
    String ticket = URLEncoder.encode(String.valueOf(request.getParameter("ticket")), "UTF-8");
    String path = "/SASLogon/validate?ticket=" + ticket;
    URL validation = new URL("http", request.getLocalAddr(), request.getLocalPort(), path);
    try (BufferedReader answer =
        new BufferedReader(new InputStreamReader(validation.openStream(), UTF_8))) {
      return "yes".equals(answer.readLine()) ? answer.readLine() : null;
    }
  }

  private static HttpServletRequest signedIn(HttpServletRequest request, String user) {
    return new HttpServletRequestWrapper(request) {
      @Override
      public String getRemoteUser() {
        return user;
      }

      @Override
      public Principal getUserPrincipal() {
        return () -> user;
      }
    };
  }
}
