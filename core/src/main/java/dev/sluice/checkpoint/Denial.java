package dev.sluice.checkpoint;

import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Dialect;
import dev.sluice.text.Escapes;
import dev.sluice.text.Json;
import org.jspecify.annotations.Nullable;

/** The answer to a refused request. It shows the incident's id, and never the rule. */
final class Denial {
  private static final String UNAVAILABLE =
      "Access control could not complete this request. Please tell an administrator.";

  private final int status;
  private final String title;
  private final String message;
  private final String incident;
  private final Dialect dialect;

  private Denial(App app, Verdict verdict, String incident) {
    this.incident = incident;
    this.dialect = app.conventions().dialect();
    if (verdict.reason() == Reason.INTERNAL_ERROR
        || verdict.reason() == Reason.DIRECTORY_UNAVAILABLE) {
      status = 503;
      title = "Service unavailable";
      message = UNAVAILABLE;
    } else if (verdict.reason() == Reason.TOO_LARGE) {
      status = 413;
      title = "Request too large";
      message = "The request is too large: " + verdict.rule() + ".";
    } else {
      status = 403;
      title = "Forbidden";
      boolean unreadable = verdict.reason() == Reason.UNREADABLE_REQUEST;
      message =
          (unreadable ? "The request cannot be read: " + verdict.rule() + ". " : "")
              + app.message();
    }
  }

  static Answer of(
      App app, Verdict verdict, @Nullable String program, String incident, RequestSummary request) {
    MediaPreference form =
        app.conventions().judgesHandlers()
            ? MediaPreference.ofCaller(request)
            : MediaPreference.of(request.accept, MediaPreference.TEXT);
    Answer answer =
        new Denial(app, verdict, incident)
            .answer(app, verdict, program == null ? "" : program, form);
    return answer.with(Answer.INCIDENT, incident);
  }

  private Answer answer(App app, Verdict verdict, String program, MediaPreference form) {
    if (form == MediaPreference.SOAP_1_1 || form == MediaPreference.SOAP_1_2) {
      return fault(form == MediaPreference.SOAP_1_1);
    }
    String loginPage = app.loginPage();
    if (loginPage != null
        && verdict.reason() == Reason.NOT_AUTHENTICATED
        && form != MediaPreference.JSON) {
      return page(302, "Sign in", "")
          .with("Location", app.contextPath().replaceFirst("/$", "") + loginPage);
    }
    String ownTitle = dialect.refusalTitle();
    if (ownTitle != null) {
      String shown = html(program.substring(0, Math.min(program.length(), Names.MAX_LENGTH)));
      return page(200, ownTitle, dialect.refusalHeading(shown));
    }
    if (form == MediaPreference.HTML) {
      return page(status, title, "");
    }
    return form == MediaPreference.JSON ? json() : text();
  }

  private Answer page(int pageStatus, String pageTitle, String heading) {
    String page =
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head><meta charset=\"utf-8\"><title>"
            + pageTitle
            + "</title></head>\n<body>\n<h1>"
            + pageTitle
            + "</h1>"
            + heading
            + "\n<p>"
            + html(message)
            + "</p>\n<p>Incident: <code>"
            + incident
            + "</code></p>\n</body>\n</html>\n";
    return new Answer(pageStatus, "text/html", page);
  }

  private Answer json() {
    Json json = new Json().put("status", status).put("message", message).put("id", incident);
    return new Answer(status, "application/json", json.forBrowser() + "\n");
  }

  /** Clients read a fault only with status 500. */
  private Answer fault(boolean firstVersion) {
    String text = Escapes.html(Escapes.terminal(message)) + " Incident: " + incident;
    boolean ours = status == 503;
    if (firstVersion) {
      String fault =
          "<faultcode>s:"
              + (ours ? "Server" : "Client")
              + "</faultcode><faultstring>"
              + text
              + "</faultstring>";
      return new Answer(
          500, "text/xml", envelope("http://schemas.xmlsoap.org/soap/envelope/", fault));
    }
    String fault =
        "<s:Code><s:Value>s:"
            + (ours ? "Receiver" : "Sender")
            + "</s:Value></s:Code>"
            + "<s:Reason><s:Text xml:lang=\"en\">"
            + text
            + "</s:Text></s:Reason>";
    return new Answer(
        500, "application/soap+xml", envelope("http://www.w3.org/2003/05/soap-envelope", fault));
  }

  private static String envelope(String namespace, String fault) {
    return "<s:Envelope xmlns:s=\""
        + namespace
        + "\"><s:Body><s:Fault>"
        + fault
        + "</s:Fault></s:Body></s:Envelope>\n";
  }

  private Answer text() {
    String text = Escapes.terminal(message) + "\nIncident: " + incident + "\n";
    return new Answer(status, "text/plain", text);
  }

  private String html(String text) {
    return dialect.onPage(Escapes.html(text));
  }
}
