package dev.sluice.it.apps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Chromium;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Tomcat;
import java.net.URLDecoder;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The links that the BIRT viewer writes into its reports. */
@Wide
class BirtLinksIT {
  private static Tomcat tomcat;

  @BeforeAll
  static void start() {
    tomcat = new Tomcat(Flavor.TOMCAT_9, "birt-links").withValve();
    tomcat
        .deploy("/birt", BirtViewer.app(""))
        .policy(
            """
            version: 1
            apps: {/birt: {profile: birt, roots: [/], guest: visitor, strip: '%s/'}}
            default: {read: {grant: [PUBLIC]}}
            folders:
              /Finance/payroll: {read: {deny: [PUBLIC]}}
              /documents: {read: {deny: [PUBLIC]}}
            """
                .formatted(tomcat.appFolder("/birt")))
        .start();
  }

  @AfterAll
  static void stop() {
    tomcat.close();
  }

  @Test
  void inABrowserTheyWorkForPermittedReportsAlone() {
    List<String> seen =
        Chromium.console("birt-browser", tomcat.uri("/birt/webcontent/tour.html").toString());

    assertThat(seen)
        .containsExactly(
            "sibling: CONTENT OF forecast",
            "rooted: CONTENT OF forecast",
            "forbidden sibling: nothing",
            "forbidden rooted: nothing",
            "bookmark: CONTENT OF links",
            "page: passed LAST PAGE",
            "export: passed %PDF",
            "print: passed LAST PAGE",
            "design, first page: passed CONTENT OF links",
            "design, contents: passed THE END",
            "design, entry: passed LAST PAGE",
            "document, first page: passed CONTENT OF links",
            "document, contents: passed THE END",
            "document, entry: passed LAST PAGE",
            "forbidden, first page: refused nothing",
            "forbidden, contents: refused nothing",
            "forbidden, entry: refused nothing",
            "done");
    assertThat(BirtViewer.runs(tomcat)).doesNotContain("salaries");
  }

  @Test
  void aSessionsDocumentIsReadInThatSessionAloneAndNeverWritten() {
    Reply first =
        tomcat.send(Call.get("/birt/output?__report=Finance/plans/links.rptdesign&__format=html"));
    String document = first.text().replaceFirst("(?s).*\\?(__document=[^&]*).*", "$1");
    assertThat(URLDecoder.decode(document, UTF_8)).contains("/documents/BIRTDOC");
    Reply other =
        tomcat.send(Call.get("/birt/output?__report=Finance/plans/budget.rptdesign&__format=html"));

    assertThat(tomcat.send(Call.get("/birt/output?" + document).inSessionOf(first)).text())
        .contains("LAST PAGE");
    for (Call call :
        List.of(
            Call.get("/birt/output?" + document),
            Call.get("/birt/output?" + document).inSessionOf(other),
            Call.get("/birt/document?__report=Finance/plans/budget.rptdesign&" + document)
                .inSessionOf(first))) {
      assertRefused(call);
    }
  }

  @Test
  void aPathFromTheRootIsNoWayToTheHostsFiles() {
    assertRefused(
        Call.get(
            "/birt/preview?__report=/proc/self/cwd/webapps/birt/Finance/payroll/salaries.rptdesign"));
    assertRefused(Call.get("/birt/preview?__report=/WEB-INF/a.rptdesign"));
    assertRefused(Call.get("/birt/preview?__document=/Finance/plans/a.rptdocument"));
  }

  private static void assertRefused(Call call) {
    List<String> before = BirtViewer.runs(tomcat);
    Result result = Result.of(tomcat, call).assertRecord("outcome", "refused").assertStatus(403);
    assertThat(result.reply().text()).doesNotContain("CONTENT OF");
    assertThat(BirtViewer.runs(tomcat)).isEqualTo(before);
  }
}
