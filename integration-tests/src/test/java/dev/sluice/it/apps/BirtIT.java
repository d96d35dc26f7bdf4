package dev.sluice.it.apps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code profile: birt} with the Valve alone, from {@code install} to enforcing, beside the same
 * viewer on a bare Tomcat.
 */
class BirtIT {
  private static final String BUDGET = "Finance/plans/budget.rptdesign";
  private static final String STORED = "Finance/plans/stored.rptdocument";
  private static final String SALARIES = "Finance/payroll/salaries.rptdesign";
  private static final String PAYROLL = "Finance/payroll/stored.rptdocument";

  private static Tomcat bare;
  private static Tomcat guarded;
  private static Operator operator;

  @BeforeAll
  static void installObserveAndEnforce() {
    bare = new Tomcat(Flavor.TOMCAT_9, "birt-bare");
    guarded = new Tomcat(Flavor.TOMCAT_9, "birt");
    operator = new Operator(guarded);
    guarded.deploy("/birt", BirtViewer.app());
    operator.install();
    for (Server server : List.of(bare.deploy("/birt", BirtViewer.app()), guarded)) {
      server.start();
      server.send(
          Call.get("/birt/document?__report=" + BUDGET + "&__document=" + STORED).as("ada"));
      server.send(
          Call.get("/birt/document?__report=" + SALARIES + "&__document=" + PAYROLL).as("ada"));
      server.send(Call.get("/birt/preview?__report=" + BUDGET).as("bob"));
      assertThat(BirtViewer.runs(server))
          .as(server.log())
          .containsExactly("budget", "salaries", "budget");
    }
    operator.enforceWhatWasObserved("/Finance");
  }

  @AfterAll
  static void stop() {
    bare.close();
    guarded.close();
  }

  @Test
  void whatWasObservedWorksAndSoDoTheViewersOwnLinks() {
    String page =
        permitted(Call.get("/birt/preview?__report=" + BUDGET).as("bob"), "budget").text();
    Matcher link = Pattern.compile("href=\"([^\"]*__report=[^\"]*)\"").matcher(page);
    assertThat(link.find()).as(page).isTrue();
    assertThat(link.group(1)).as("an absolute path").contains("__report=%2F");
    permitted(
        Call.get(link.group(1).replace("&amp;", "&").replaceFirst("^http://[^/]*", "")).as("bob"),
        "forecast");
    permitted(Call.post("/birt/output").form("__report=" + BUDGET).as("bob"), "budget");
    assertThat(permitted(Call.get("/birt/preview?__document=" + STORED).as("bob")).text())
        .contains("CONTENT OF budget");
    permitted(
        Call.get("/birt/document?__report=" + BUDGET + "&__document=Finance/plans/new.rptdocument")
            .as("ada"),
        "budget");
    assertThat(guarded.appFolder("/birt").resolve("Finance/plans/new.rptdocument")).exists();
  }

  static Stream<Function<Server, Call>> readings() {
    Function<Server, Path> file = server -> server.appFolder("/birt").resolve(SALARIES);
    return Stream.of(
        server -> Call.get("/birt/preview?__report=" + SALARIES),
        server -> Call.get("/birt/preview?__report=+" + SALARIES + "%09"),
        server -> Call.post("/birt/output").form("__report=" + SALARIES + "&__report=" + BUDGET),
        server -> Call.get("/birt/preview?__report=Finance/plans/../payroll/salaries.rptdesign"),
        server -> Call.get("/birt/preview?__report=" + file.apply(server)),
        server -> Call.get("/birt/preview?__report=/" + SALARIES),
        server -> Call.get("/birt/preview?__report=file:" + file.apply(server)),
        server -> Call.get("/birt/preview?__report=URL:file://localhost" + file.apply(server)),
        server ->
            Call.get(
                "/birt/preview?__encodedPaths=TRUE&__report="
                    + URLEncoder.encode(
                        Base64.getEncoder().encodeToString(SALARIES.getBytes(UTF_8)), UTF_8)),
        server -> Call.get("/birt/preview?__document=" + PAYROLL),
        server -> Call.get("/birt/output?__document=" + server.appFolder("/birt").resolve(PAYROLL)),
        server -> Call.get("/birt/preview?__report=" + BUDGET + "&__document=" + PAYROLL),
        server -> Call.get("/birt/" + SALARIES),
        server -> Call.get("/birt/" + PAYROLL),
        server -> Call.get("/birt/Finance/payroll/salaries.csv"),
        server -> Call.get("/birt/webcontent/..;/" + SALARIES),
        server -> Call.get("/birt/output/salaries.rptdesign"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("readings")
  void eachWayToReadAForbiddenReportWorksWithoutSluiceAndIsRefusedWithIt(
      Function<Server, Call> call) {
    Reply unguarded = bare.send(call.apply(bare).as("bob"));
    assertThat(unguarded.text().replace("\0", ""))
        .as("%s", call.apply(bare))
        .contains("CONTENT OF salaries");
    refused(call.apply(guarded).as("bob"));
  }

  @ParameterizedTest
  @CsvSource({
    "document, new.jsp",
    "document, new.jsp/.",
    "document, a.rptdocument",
    "output, b.rptdocument",
    "frameset, c.rptdocument&__format=pdf"
  })
  void aReaderWritesNoFile(String servlet, String name) {
    String target =
        "/birt/" + servlet + "?__report=" + BUDGET + "&__document=Finance/plans/" + name;
    String file = "Finance/plans/" + name.replaceFirst("[/&].*", "");
    Disk.delete(bare.appFolder("/birt").resolve(file));
    bare.send(Call.get(target).as("bob"));
    assertThat(bare.appFolder("/birt").resolve(file)).exists();
    refused(Call.get(target).as("bob"));
    assertThat(guarded.appFolder("/birt").resolve(file)).doesNotExist();
  }

  @Test
  void aWriterWritesOnlyDocuments() {
    refused(
        Call.get("/birt/document?__report=" + BUDGET + "&__document=Finance/plans/new.jsp")
            .as("ada"));
    assertThat(guarded.appFolder("/birt").resolve("Finance/plans/new.jsp")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {BUDGET, ""})
  void aReaderDeletesNoDocument(String design) {
    String doomed = "Finance/plans/doomed.rptdocument";
    Stream.of(bare, guarded)
        .forEach(
            server ->
                Disk.copy(
                    server.appFolder("/birt").resolve(STORED),
                    server.appFolder("/birt").resolve(doomed)));
    String target = "/birt/preview?__overwrite=true&__report=" + design + "&__document=" + doomed;
    bare.send(Call.get(target).as("bob"));
    assertThat(bare.appFolder("/birt").resolve(doomed)).doesNotExist();
    refused(Call.get(target).as("bob"));
    assertThat(guarded.appFolder("/birt").resolve(doomed)).exists();
  }

  @Test
  void aReaderMayPageThroughADocumentBySoapButNotMakeItAgain() {
    int before = BirtViewer.runs(bare).size();
    Reply reply = bare.send(soap("ChangeParameter"));
    assertThat(BirtViewer.runs(bare)).as("%s", reply).hasSize(before + 1);
    refused(soap("ChangeParameter"));
    permitted(soap("GetPage"));
  }

  @Test
  void aReaderCannotChooseWhereLibrariesComeFrom() {
    refused(Call.get("/birt/preview?__resourceFolder=/tmp&__report=" + BUDGET).as("bob"));
  }

  @Test
  void doctorFindsAProblemOnlyWithoutTheProfile() {
    assertThat(operator.doctor().out()).contains("No problems");
    String policy = Disk.read(guarded.policyFile());
    try {
      guarded.changePolicy(
          policy.replace("profile: birt", "parameters: [__report, __document]\n    base: /"));
      assertThat(operator.doctor().out())
          .containsPattern("problem +/birt has the BIRT viewer")
          .contains("profile: birt");
    } finally {
      guarded.changePolicy(policy);
    }
  }

  private static Call soap(String operator) {
    return Call.post("/birt/frameset?__document=" + STORED)
        .as("bob")
        .header("Request-Type", "SOAP")
        .header("SOAPAction", "\"\"")
        .body(
            "text/xml",
            """
        <s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body><GetUpdatedObjects xmlns='http://schemas.eclipse.org/birt'>
          <Operation><Target><Id>Document</Id><Type>Document</Type></Target><Operator>%s</Operator>
            <Oprand><Name>__page</Name><Value>1</Value></Oprand></Operation></GetUpdatedObjects></s:Body></s:Envelope>
        """
                .formatted(operator));
  }

  private static Reply permitted(Call call, String... designs) {
    int before = BirtViewer.runs(guarded).size();
    Result result = Result.of(guarded, call);
    assertThat(result.records()).as("%s", result).isEmpty();
    assertThat(BirtViewer.runs(guarded).stream().skip(before))
        .as("%s", result)
        .containsExactly(designs);
    return result.reply();
  }

  private static void refused(Call call) {
    List<String> before = BirtViewer.runs(guarded);
    Result result = Result.of(guarded, call).assertRecord("outcome", "refused").assertStatus(403);
    assertThat(result.reply().text()).doesNotContain("CONTENT OF");
    assertThat(BirtViewer.runs(guarded)).isEqualTo(before);
  }
}
