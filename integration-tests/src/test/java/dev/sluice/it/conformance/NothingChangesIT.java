package dev.sluice.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Wire;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A permitted request is answered exactly as it is by the same container without Sluice. */
@UsesSites
class NothingChangesIT {
  private static final String ECHO = "/reports/echo/";
  private static final String FORM = "report=/Finance/a&text=%C3%A9t%C3%A9+%E2%82%AC&text=&bare";
  private static final String UPLOAD =
      """
      --B\r
      Content-Disposition: form-data; name="report"\r
      \r
      /Finance/a\r
      --B\r
      Content-Disposition: form-data; name="text"\r
      \r
      plain\r
      --B\r
      Content-Disposition: form-data; name="file"; filename="a b.csv"\r
      Content-Type: text/csv\r
      \r
      %s\r
      --B--\r
      """;

  private static Call upload(String target, int repeats) {
    return Call.post(target)
        .body("multipart/form-data; boundary=B", UPLOAD.formatted("é,-B\r\n".repeat(repeats)));
  }

  @OnEverySite
  void everyWayOfReadingSeesTheSameBody(Site site) {
    String ways =
        "raw reader parameters late-encoding parameters-then-raw raw-then-parameters async"
            + " non-blocking listen-later one-byte unread";
    for (String way : ways.split(" ")) {
      assertSame(site, Call.post(ECHO + way + "?q=%C3%A9").form(FORM));
      assertSame(site, Call.post(ECHO + way).form(FORM).chunked());
      assertSame(site, Call.post(ECHO + way).body(Call.FORM + "; charset=ISO-8859-1", FORM));
    }
    for (String way : List.of("raw", "parts", "own-parser", "async", "non-blocking")) {
      assertSame(site, upload(ECHO + way + "?q=%C3%A9+x&text=first", 10));
      assertSame(site, upload(ECHO + way, 200_000).chunked());
    }
  }

  @OnEverySite
  void aFormThatNamesItsOwnCharsetIsDecodedAlike(Site site) {
    assertSame(site, Call.post(ECHO + "parameters").form("text=%C3%A9&_charset_=KOI8-R"));
    assertSame(site, Call.post(ECHO + "parts").multipart("text", "é", "_charset_", "KOI8-R"));
  }

  @OnEverySite
  void anEmptyBodyStaysEmpty(Site site) {
    for (String way : List.of("raw", "parameters", "non-blocking")) {
      assertSame(site, Call.post(ECHO + way + "?report=/Finance/a").form(""));
      assertSame(site, Call.post(ECHO + way + "?report=/Finance/a").form("").chunked());
    }
    assertSame(
        site,
        Call.post(ECHO + "raw?report=/Finance/a").body("multipart/form-data; boundary=B", ""));
  }

  @OnEverySite
  void manyPartsPass(Site site) {
    String[] fields = IntStream.range(0, 1000).mapToObj(i -> "field" + i).toArray(String[]::new);
    assertSame(site, Call.post(ECHO + "own-parser").multipart(fields));
  }

  @OnEverySite
  void aBodySurvivesADispatchAndAnErrorPage(Site site) {
    for (String way : List.of("forward", "include", "async")) {
      assertSame(site, Call.post("/reports/dispatch/" + way).header("X-To", "/run").form(FORM));
    }
    assertSame(site, Call.post("/reports/dispatch/named").header("X-To", "RunServlet").form(FORM));
    assertSame(site, Call.post("/reports/dispatch/error").header("X-To", 410).form(FORM));
  }

  @OnEverySite
  void observeModeHandsOnABodyThatItCouldReadOnlyInPart(Site site) {
    for (String way : List.of("raw", "non-blocking")) {
      Call call = upload("/observed/echo/" + way, 50_000).chunked().as("ann");
      Result observed =
          site.send(call).assertRecord("outcome", "would_refuse", "reason", "too_large");
      assertThat(observed.reply().text()).isEqualTo(site.bare().send(call).reply().text());
    }
  }

  @OnEverySite
  void anUnreadBodyIsNotGivenToTheNextRequestOnTheConnection(Site site) {
    try (Wire wire = new Wire(site.server().port)) {
      wire.send(Call.post(ECHO + "one-byte").as("ann").form("pad=" + "x".repeat(400_000)));
      Reply next = wire.send(Call.post(ECHO + "reader").body("text/plain", "mine"));
      assertThat(next.text()).endsWith("[mine]");
    }
  }

  @OnEverySite
  void aClientThatExpectsToBeToldToContinueIsToldOnce(Site site) {
    Call call = Call.post(ECHO + "raw").as("ann").header("Expect", "100-continue").form(FORM);
    try (Wire wire = new Wire(site.server().port)) {
      assertThat(wire.write(call.head()).read().status()).isEqualTo(100);
      assertThat(wire.write(call.payload()).read().text()).contains(FORM.length() + " bytes");
    }
  }

  @OnEverySite
  void aBodyThatCannotHoldANameIsNotWaitedFor(Site site) {
    Call call = Call.post(ECHO + "unread").body("application/octet-stream", new byte[1000]);
    try (Wire wire = new Wire(site.server().port)) {
      assertThat(wire.begin(call).read().text()).endsWith("unread");
    }
  }

  @OnEverySite
  void theApplicationSeesNoSessionAttributeDriverOrLibrary(Site site) {
    String resources =
        "org/slf4j/Logger.class org/postgresql/Driver.class net/bytebuddy/ByteBuddy.class"
            + " com/fasterxml/jackson/core/JsonFactory.class META-INF/services/java.sql.Driver"
            + " META-INF/services/org.slf4j.spi.SLF4JServiceProvider"
            + (site.guarding() == Site.Guarding.AGENT ? " dev/sluice/guard/Guard.class" : "");
    Call call = Call.post(ECHO + "surroundings").header("X-Resources", resources).form(FORM);
    assertThat(assertSame(site, call).text()).contains("session null");
  }

  @OnEverySite(with = Feature.HTTP_2)
  void http2IsJudgedAndUnchanged(Site site) throws Exception {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_2).build();
    client.send(
        HttpRequest.newBuilder(site.server().uri("/reports/run")).build(),
        HttpResponse.BodyHandlers.discarding());
    for (String way : List.of("raw", "late-encoding", "non-blocking", "unread", "raw")) {
      String body = FORM + "&pad=" + "x".repeat(way.equals("unread") ? 1 : 150_000);
      HttpResponse<String> reply = overHttp2(client, site, ECHO + way, body, "h2");
      assertThat(reply.body())
          .isEqualTo(site.bare().send(Call.post(ECHO + way).form(body)).reply().text());
    }
    HttpResponse<String> refused =
        overHttp2(client, site, "/reports/run", "report=/Home/x", "h2-x");
    assertThat(refused.statusCode()).isEqualTo(403);
    assertThat(refused.body()).contains("Incident");
    assertThat(Probe.ran(site.server(), "h2-x")).isEmpty();
  }

  @OnEverySite(with = Feature.WEB_SOCKET)
  void aWebSocketOpensIfItsHandshakeIsPermitted(Site site) throws Exception {
    CompletableFuture<String> echoed = new CompletableFuture<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            echoed.complete(text.toString());
            return null;
          }
        };
    WebSocket.Builder builder =
        HttpClient.newHttpClient().newWebSocketBuilder().header("Authorization", Call.basic("ann"));
    String socket = "ws://127.0.0.1:" + site.server().port + "/reports/socket?report=";

    WebSocket open = builder.buildAsync(URI.create(socket + "/Finance/a"), listener).get();
    open.sendText("hello", true);
    // Under the agent on Tomcat, a message has the context of the request that opened its socket.
    boolean inContext = site.guarding() == Site.Guarding.AGENT && site.flavor().isTomcat();
    assertThat(echoed.get(2, TimeUnit.MINUTES))
        .matches("echo hello " + (inContext ? "denied" : "\\d+"));
    open.abort();
    assertThatThrownBy(() -> builder.buildAsync(URI.create(socket + "/Home/x"), listener).get())
        .hasStackTraceContaining("403");
  }

  private static HttpResponse<String> overHttp2(
      HttpClient client, Site site, String target, String body, String token) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(site.server().uri(target))
            .headers(
                "Authorization", Call.basic("ann"), "Content-Type", Call.FORM, "X-Probe", token)
            .timeout(Duration.ofMinutes(1))
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> reply = client.send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(reply.version()).isEqualTo(HttpClient.Version.HTTP_2);
    return reply;
  }

  private static Reply assertSame(Site site, Call call) {
    Result without = site.bare().send(call.as("ann"));
    Result with = site.send(call).assertRan(without.ran().toArray(String[]::new));

    assertThat(without.reply().status()).as("%s", without).isIn(200, 410);
    assertThat(with.reply().text()).as("%s", call).isEqualTo(without.reply().text());
    assertThat(with.reply().status()).as("%s", call).isEqualTo(without.reply().status());
    Stream.of(with, without).forEach(result -> result.reply().headers().remove("Date"));
    assertThat(with.reply().headers()).as("%s", call).isEqualTo(without.reply().headers());
    return with.reply();
  }
}
