package dev.sluice.it.sas;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Wide;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stand-in for SAS, on Tomcat 9 behind the packaged Valve. */
class SasSiteIT {
  private static final Path SAMPLES = Built.CHECKOUT.resolve("samples/target/sluice-samples.jar");
  private static final Path POLICY =
      Built.CHECKOUT.resolve("cli/src/main/resources/dev/sluice/cli/demo/sluice.yaml");

  private static final String WEB_SERVICES =
      "  /SASBIWS: {profile: sas9-rest, roots: [/Products/Forecasting], open: [/runs]}\n";
  private static final String SECRET = "  /Products/Forecasting/secret: {read: {deny: [PUBLIC]}}\n";
  private static final String AS_ANN = "_username=ann&_password=ann";

  private static Server server;

  @BeforeAll
  static void start() {
    server =
        new Tomcat(Flavor.TOMCAT_9, "sas")
            .withValve()
            .policy(
                Disk.read(POLICY)
                    .replace("apps:\n", "apps:\n" + WEB_SERVICES)
                    .replace("folders:\n", "folders:\n" + SECRET))
            .deploy("/SASLogon", sample("Logon"))
            .deploy("/SASStoredProcess", sample("StoredProcessWebApp"))
            .deploy("/SASBIWS", sample("WebServices"))
            .deploy("/forecasting", sample("FrontEnd"))
            .start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(
      strings = {"h54s.test.js", "sasjs.test.js", "front-end.test.js", "other-origin.test.js"})
  @Wide
  void theRealClientsWork(String file) {
    new ClientTests().run(file, server.uri("/"), server.policyFile());
  }

  @ParameterizedTest
  @CsvSource({
    "/SASStoredProcess, /do1?_program=/products/forecasting/PLANNING/getData",
    "/SASStoredProcess, /do?_program=SBIP://METASERVER/Products/Forecasting/startupService(StoredProcess)",
    "/SASStoredProcess, /do?_program=replay&_sessionid=A1",
    "/SASBIWS, /rest/storedProcesses/Products/Forecasting/planning/getData",
    "/SASBIWS, /rest/storedProcesses/Products/Forecasting/planning/getData(StoredProcess)/dataTargets/_WEBOUT",
    "/SASBIWS, /json/storedProcesses/Products/Forecasting/planning/getData"
  })
  void signsInAndRunsInOneRequest(String app, String target) {
    long before = runs(app);
    assertThat(server.send(Call.post(app + target).form(AS_ANN)).status()).isEqualTo(200);
    assertThat(runs(app)).isEqualTo(before + 1);
  }

  @ParameterizedTest
  @CsvSource({
    "/SASStoredProcess, /?_program=/products/forecasting/ADMIN/getData, folder_denied",
    "/SASStoredProcess, /guest?_program=SBIP://METASERVER/Products/Forecasting/admin/getData, folder_denied",
    "/SASStoredProcess, /do?_program=/User+Folders/ann/My+Folder/x&_sessionid=A1, outside_roots",
    "/SASStoredProcess, /do?_program=replay, malformed_name",
    "/SASStoredProcess, /do?_program=/Products/Forecasting/startupService&_report=/x, outside_roots",
    "/SASStoredProcess, /do?_program=/Products/Forecasting/startupService&_job=A5, opaque_name",
    "/SASBIWS, /rest/storedProcesses/Products/Forecasting/admin/getData, folder_denied",
    "/SASBIWS, /rest/storedProcesses/User%20Folders/ann/My%20Folder/x, outside_roots",
    "/SASBIWS, /json/storedProcesses/Products/Forecasting/admin/getData, folder_denied",
    "/SASBIWS, /rest/storedProcesses/Products/Forecasting/secret/dataTargets/_WEBOUT, folder_denied",
    "/SASBIWS, /rest/storedProcesses/Products/Forecasting/secret(StoredProcess)/dataTargets/_WEBOUT, folder_denied",
    "/SASBIWS, /services/XMLA, unnamed_request"
  })
  void refusesEachOtherWayToNameAProgram(String app, String target, String reason) {
    long before = runs(app);
    String incident = server.send(Call.post(app + target).form(AS_ANN)).incident();
    assertThat(runs(app)).isEqualTo(before);
    assertThat(new Journal(server.base.resolve("conf/journal")).records())
        .filteredOn(record -> record.path("id").asText().equals(incident))
        .extracting(record -> record.path("reason").asText())
        .containsExactly(reason);
  }

  private static long runs(String app) {
    Reply log = server.send(Call.get(app + "/runs"));
    assertThat(log.status()).isEqualTo(200);
    return log.text().lines().count();
  }

  private static WebApp sample(String initializer) {
    return new WebApp()
        .libraries(List.of(SAMPLES))
        .file(
            "WEB-INF/classes/META-INF/services/javax.servlet.ServletContainerInitializer",
            "dev.sluice.samples.sas." + initializer);
  }
}
