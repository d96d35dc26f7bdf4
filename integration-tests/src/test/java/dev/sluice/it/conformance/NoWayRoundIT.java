package dev.sluice.it.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** However a name is sent, it is judged. The bare container shows which spellings really run. */
@UsesSites
class NoWayRoundIT {
  private static final String RUN = "/reports/secure";
  private static final String OWN_PARSER = "/reports/echo/own-parser";

  private static Stream<Call> spellings() {
    String part = "--B\r\n%s\r\n\r\n/Home/x\r\n--B--\r\n";
    String plain = part.formatted("Content-Disposition: form-data; name=\"report\"");
    return Stream.of(
        Call.get(RUN + "?REPORT=/Home/x"),
        Call.get(RUN + "?%72ep%6Frt=%2FHome%2Fx"),
        Call.get(RUN + "?report=/Finance/a&report=/Home/x"),
        Call.get(RUN + ";jsessionid=0?a=b&&report=/Home/x"),
        Call.of("HEAD", RUN + "?report=/Home/x"),
        Call.of("PATCH", RUN + "?report=/Home/x"),
        Call.post(RUN + "?report=/Finance/a").form("report=/Home/x"),
        Call.post(RUN).form("pad=" + "x".repeat(150_000) + "&report=/Home/x"),
        Call.post(RUN).form("report=/Home/x").chunked(),
        Call.post(RUN).form("report=/Home/x").header("X-Eager", 1),
        Call.post(RUN).multipart("report", "/Home/x").header("X-Eager", 1),
        Call.post(RUN).body(Call.FORM + " ; charset=UTF-8", "report=/Home/x"),
        Call.post(RUN).multipart("a", "b", "report", "/Home/x"),
        Call.post(OWN_PARSER + "?report=/Finance/a").multipart("Report", "/Home/x"),
        Call.of("PUT", OWN_PARSER).multipart("report", "/Home/x").chunked(),
        Call.of("GET", OWN_PARSER).multipart("report", "/Home/x"),
        Call.post(OWN_PARSER).body("multipart/mixed; boundary=B", plain),
        Call.post(OWN_PARSER).body("multipart/form-data, BOUNDARY=\"B\"", "preamble\r\n" + plain),
        Call.post(OWN_PARSER)
            .body(
                "multipart/form-data; boundary=B",
                part.formatted("content-disposition: form-data;\r\n name=report")),
        Call.post(OWN_PARSER)
            .body(
                "multipart/form-data; boundary=B",
                part.formatted("Content-Disposition: form-data; name*=UTF-8''%72eport")),
        Call.post(OWN_PARSER)
            .body(
                "multipart/form-data; boundary=B",
                part.formatted("Content-Disposition: form-data; name=a; name=report")));
  }

  @OnEverySite
  void everySpellingThatRunsWithoutSluiceIsRefusedWithIt(Site site) {
    List<Call> harmless = new ArrayList<>();
    for (Call call : spellings().toList()) {
      if (!site.bare().send(call.as("ann")).ran().contains("/Home/x")) {
        harmless.add(call);
      }
      Result guarded = site.send(call);
      assertThat(guarded.ran()).as("%s", guarded).isEmpty();
      guarded.assertRecord("outcome", "refused").assertStatus(403);
    }
    // Jetty parses no multipart body for a listener, and nothing afterwards.
    assertThat(harmless).hasSizeLessThanOrEqualTo(site.flavor().isJetty() ? 1 : 0);
  }

  @OnEverySite
  void aNameIsJudgedInEveryEncodingThatTheApplicationMightUse(Site site) {
    String latin1 = Call.FORM + "; charset=ISO-8859-1";
    site.send(Call.post(RUN).as("ann").body(latin1, "report=/Finance/caf%E9/x"))
        .assertRefused("folder_denied");
    site.send(Call.post(RUN).as("ann").body(latin1, "report=/Finance/caf%C3%A9/x"))
        .assertRefused("folder_denied");
    site.send(Call.post(RUN).as("ann").form("report=/Finance/caf%E9/x"))
        .assertRefused("unreadable_request");
  }

  @OnEverySite
  void aCompressedBodyIsJudgedAndAnUnknownCodingRefused(Site site) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(zipped)) {
      gzip.write("report=/Home/x".getBytes(UTF_8));
    }
    Call gzip = Call.post(RUN).as("ann").body(Call.FORM, zipped.toByteArray());
    site.send(gzip.header("Content-Encoding", "gzip")).assertRefused("outside_roots");
    site.send(Call.post(RUN).as("ann").form("x=y").header("Content-Encoding", "br"))
        .assertRefused("unreadable_request");
  }

  @OnEverySite
  void whatCannotBeReadIsRefusedRatherThanTakenForNoName(Site site) {
    site.send(Call.post(RUN).as("ann").form("report=/Finance/%zz"))
        .assertRefused("unreadable_request");
    site.send(Call.post(RUN).as("ann").body("multipart/form-data", "--B\r\nreport\r\n"))
        .assertRefused("unreadable_request");
  }

  @OnEverySite
  void aNameThatADispatchAddsIsJudged(Site site) {
    for (String way : List.of("forward", "include", "async")) {
      Supplier<Call> call = () -> Call.get("/reports/dispatch/" + way + "?x=1");
      site.send(call.get().as("bob").header("X-To", "/run?report=/Home/x"))
          .assertRefused("outside_roots")
          .assertRecord("checkpoint", "execution");
      Supplier<Call> signedIn =
          () -> Call.get("/reports/dispatch/" + way + "?report=/Finance/a").as("bob");
      site.send(signedIn.get().header("X-To", "/run?report=/Finance/plans/q"))
          .assertRefused("folder_denied")
          .assertRecord("user", "bob");
      Call permitted = signedIn.get().header("X-To", "/run?report=/Finance/b");
      List<String> ran = site.bare().send(permitted).ran();
      assertThat(ran).startsWith("/Finance/b");
      site.send(permitted).assertRan(ran.toArray(String[]::new));
    }
    site.send(Call.get("/reports/dispatch/error").header("X-To", 411))
        .assertRefused("outside_roots");
  }

  @OnEverySite
  void aRefusalAfterTheResponseHasBegunBreaksItOff(Site site) {
    Result result =
        site.send(
            Call.get("/reports/dispatch/flush-include").header("X-To", "/run?report=/Home/x"));

    assertThat(result.ran()).isEmpty();
    // Over AJP, Tomcat ends the response before it closes the connection.
    assertThat(result.reply().whole()).isEqualTo(site.flavor().isOld());
    result.assertRecord("outcome", "refused");
  }

  @OnEverySite(with = Feature.PAGE_FOR_CHALLENGE)
  void anErrorPageForACallerWhoWasTurnedAwayIsShownNoName(Site site) {
    Call call = Call.post(RUN + "?report=/Finance/a").form("report=/Home/x");

    assertThat(site.bare().send(call).ran()).contains("/Finance/a");
    Result guarded = site.send(call).assertRan().assertStatus(401);
    assertThat(guarded.reply().text()).contains("page /unauthorized");
  }

  @OnEverySite(with = Feature.CROSS_CONTEXT)
  void aDispatchFromAnUnguardedApplicationIsJudged(Site site) {
    Function<String, Call> across =
        program ->
            Call.post("/free/dispatch/across")
                .header("X-Context", "/strict")
                .header("X-To", "/run")
                .form("report=" + program);

    site.send(across.apply("/Finance/public/a")).assertRan("/Finance/public/a");
    site.send(across.apply("/Home/x")).assertRefused("outside_roots");
  }

  @OnEverySite(with = Feature.REWRITE_VALVE)
  void aRewrittenRequestIsJudgedAsRewritten(Site site) {
    site.send(Call.get("/free/pretty/Finance/a").as("ann")).assertRan("/Finance/a");
    site.send(Call.get("/free/pretty/Home/x").as("ann")).assertRefused("outside_roots");
    site.send(Call.get("/free/skipping/Home/x").as("ann")).assertRefused("outside_roots");
  }

  @OnEverySite
  void aRequestThatFormLoginSavedIsJudgedWhenItIsReplayed(Site site) {
    replayed(site, "/form/secure/x", "ann", "/Finance/plans/q").assertRan("/Finance/plans/q");
    replayed(site, "/form/secure/x", "bob", "/Finance/plans/q").assertRefused("folder_denied");
    replayed(site, "/form/secure/x", "ann", "/Home/x").assertRefused("outside_roots");
  }

  @OnEverySite(with = Feature.BODY_GIVEN_BACK)
  void aFormLoginThatOnlySluiceAsksForReplaysTheBody(Site site) {
    replayed(site, "/form/run/x", "ann", "/Finance/plans/q").assertRan("/Finance/plans/q");
    replayed(site, "/form/run/x", "bob", "/Finance/plans/q").assertRefused("folder_denied");
  }

  private static Result replayed(Site site, String target, String user, String program) {
    Call saved = Call.post(target).form("report=" + program);
    Reply page = site.send(saved).assertRan().reply();
    Reply login =
        site.server()
            .send(
                Call.post("/form/secure/j_security_check")
                    .inSessionOf(page)
                    .form("j_username=" + user + "&j_password=" + user));
    // An old Tomcat gives the session its new id only with the replay.
    Call again =
        Call.get(target).inSessionOf(login.headers().containsKey("Set-Cookie") ? login : page);
    if (!site.flavor().isJetty()) {
      // Tomcat keeps this length, and still replays the saved body.
      again.header("Content-Length", 0);
    }
    // Tomcat replays the saved request's headers too, and so its token.
    return Result.of(
        site.server(), site.flavor().isJetty() ? again : saved, () -> site.server().send(again));
  }
}
