package dev.sluice.samples.sas;

import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpSession;

/** The CAS protocol, for the one service that the stand-in has. */
final class LogonServlet extends HttpServlet {
  static final String SERVICE = "/SASStoredProcess/j_spring_cas_security_check";

  private static final String USER = "user";
  private static final String LOGIN_TICKET = "lt";

  private final Map<String, String> usersByTicket = new ConcurrentHashMap<>();

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setContentType("text/html;charset=UTF-8");
    response.setHeader("Cache-Control", "no-store");
    switch (request.getServletPath()) {
      case "/validate":
        String user = usersByTicket.remove(String.valueOf(request.getParameter("ticket")));
        response.getWriter().print(user == null ? "no\n" : "yes\n" + user + "\n");
        break;
      case "/logout":
        request.getSession().invalidate();
        response.getWriter().print("You have signed out.");
        break;
      default:
        logIn(request, response);
    }
  }

  private void logIn(HttpServletRequest request, HttpServletResponse response) throws IOException {
    HttpSession session = request.getSession();
    if (session.getAttribute(LOGIN_TICKET) == null) {
      session.setAttribute(LOGIN_TICKET, "LT-" + UUID.randomUUID());
    }
    Object loginTicket = session.getAttribute(LOGIN_TICKET);
    if (loginTicket.equals(request.getParameter(LOGIN_TICKET))
        && Accounts.accept(request.getParameter("username"), request.getParameter("password"))) {
      session.setAttribute(USER, request.getParameter("username"));
    }
    String user = (String) session.getAttribute(USER);
    boolean forService = request.getParameter("service") != null;
    if (user == null) {
      response.getWriter().print(form(loginTicket.toString(), forService));
    } else if (forService) {
      String ticket = "ST-" + UUID.randomUUID();
      usersByTicket.put(ticket, user);
      response.sendRedirect(SERVICE + "?ticket=" + ticket);
    } else {
      response.getWriter().print("You have signed in.");
    }
  }

  /** Both clients read this with patterns, which expect each tag on a line of its own. */
  private static String form(String loginTicket, boolean forService) {
    return "<!DOCTYPE html>\n<title>Sign in</title>\n"
        + "<form method=\"post\" action=\"/SASLogon/login\">\n"
        + "<label>User <input name=\"username\"></label>\n"
        + "<label>Password <input name=\"password\" type=\"password\"></label>\n"
        + hidden(LOGIN_TICKET, loginTicket)
        + hidden("execution", "e1s1")
        + hidden("_eventId", "submit")
        + (forService ? hidden("service", SERVICE) : "")
        + "<button>Sign in</button>\n</form>\n";
  }

  private static String hidden(String name, String value) {
    return "<input type=\"hidden\" name=\"" + name + "\" value=\"" + value + "\">\n";
  }
}
