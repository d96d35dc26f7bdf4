package dev.sluice.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The answer to a refused request. */
class DenialTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      */*                                          | text/plain       | Call <us>\\nIncident: incident-1
      TEXT/HTML                                    | text/html        | <h1>Forbidden</h1>\\n<p>Call &lt;us&gt;</p>
      application/xhtml+xml                        | text/html        | <code>incident-1</code>
      application/json, text/html                  | application/json | {"status":403,"message":"Call <us>","id":"incident-1"}
      text/html;q=0.5, application/problem+json    | application/json | "status":403
      text/html;q=0.5, text/plain; q=0.6           | text/plain       | Incident
      text/html;q=0                                | text/plain       | Incident
      """)
  void itIsInTheFormThatTheCallerPrefers(String accept, String type, String text)
      throws IOException {
    FakeRequest request =
        new FakeRequest("parameters: [p], message: Call <us>", "GET /run?p=/Home/x")
            .header("Accept", accept);

    request.enter();

    assertThat(request.answerType).isEqualTo(type + ";charset=UTF-8");
    assertThat(request.answerBody.replace("\\u003c", "<").replace("\\u003e", ">"))
        .contains(text.replace("\\n", "\n"))
        .doesNotContain("/Home/x");
    assertThat(request.answerHeaders).containsEntry("Cache-Control", "no-store");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      max-body: 1KB                              | p=/Fin/a&x= | 413 | The request is too large
      mode: enforce                              | p=%zz&x=    | 403 | The request cannot be read
      denial: sas, message: _csrf                | p=/<b>&x=   | 200 | <h1>Stored Process Error</h1>\\n<h2>Stored process not found: <i>/&lt;b&gt;</i></h2>\\n<p>&#95;csrf
      denial: sas                                | p=%zz&x=    | 200 | <i></i>
      login-page: /in, identity: {session: none} | p=/Fin/a&x= | 302 | <h1>Sign in</h1>
      login-page: /in                            | p=/x&x=     | 403 | You may not run
      """)
  void itSaysOnlyWhatTheCallerCanMend(String keys, String form, int status, String text)
      throws IOException {
    FakeRequest request =
        new FakeRequest("parameters: [p], " + keys, "POST /run").form(form + "x".repeat(2000));
    request.session = "";

    request.enter();
    request.reachServlet(null);

    assertThat(request.status).isEqualTo(status);
    assertThat(request.answerBody).contains(text.replace("\\n", "\n"));
  }

  @Test
  void onlyHeadersAboutTheSiteOutlastTheApplicationsAnswer() {
    List<String> kept =
        List.of("access-control-allow-origin", "Set-Cookie", "Strict-Transport-Security", "Vary");
    List<String> all =
        Stream.concat(kept.stream(), Stream.of("ETag", "Content-Disposition")).toList();

    assertThat(Answer.headersToKeep(all, List::of).keySet()).containsExactlyElementsOf(kept);
    assertThat(Answer.unavailable().status()).isEqualTo(503);
    assertThat(Answer.unavailable().length()).isEqualTo(Answer.unavailable().body().remaining());
  }
}
