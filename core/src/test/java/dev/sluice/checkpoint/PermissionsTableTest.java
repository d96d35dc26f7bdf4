package dev.sluice.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The program that tells a front end what its user may run. Sluice answers it itself. */
class PermissionsTableTest {
  private static final String RULES =
      """
      default: {read: {grant: [PUBLIC]}, write: {grant: [PUBLIC]}}
      folders:
        /Fin/plans: {read: {deny: [PUBLIC], grant: [user:ann]}}
        /Fin/table: {read: {grant: [PUBLIC]}}
        /Fin/deep/inside: {read: {grant: [PUBLIC]}}
      """;

  @ParameterizedTest
  @CsvSource({"ann, 1", "bob, 0"})
  void itListsEachFolderWithRulesDirectlyBeneathTheRoot(String user, int permitted)
      throws IOException {
    FakeRequest request = reach("parameters: [p]", "p=/Fin/table", user);

    assertThat(request.answerType).startsWith("application/json");
    assertThat(request.answerBody)
        .isEqualTo(
            """
        {"status":"success","user":"%s","permissionsTable":[\
        {"ROLEFOLDERNAME":"/Fin/plans","METADATAROOT":"/Fin","APPPERMITTED":%d}]}
        """
                .formatted(user, permitted));
    assertThat(request.records).isEmpty();
  }

  @Test
  void aUsersNameStaysText() throws IOException {
    assertThat(reach("parameters: [p]", "p=/Fin/table", "a\"b").answerBody)
        .contains("\"user\":\"a\\\"b\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      parameters: [p]                       | p=/Fin/table&p=/Fin/a | false
      parameters: [p]                       | p=/Fin/table/a        | false
      parameters: [p]                       | p=/Fin/cable          | false
      parameters: [p]                       | x=1                   | false
      names: [{parameter: p, needs: write}] | p=/Fin/table          | false
      parameters: [p], case: insensitive    | p=/Fin/TABLE          | true
      """)
  void itAnswersOnlyARequestToRunItAlone(String keys, String query, boolean answers)
      throws IOException {
    assertThat(reach(keys, query, "ann").status).isEqualTo(answers ? 200 : 0);
  }

  @ParameterizedTest
  @CsvSource({"131, text/html, true", "0, application/json, false"})
  void aSasClientInDebugModeFindsItsMarkers(String debug, String type, boolean marked)
      throws IOException {
    FakeRequest request = reach("profile: sas9", "_program=/Fin/table&_debug=" + debug, "ann");

    assertThat(request.answerType).startsWith(type);
    assertThat(request.answerBody.contains("--h54s-data-start--\n{\"status\"")).isEqualTo(marked);
    assertThat(request.answerBody.contains(">>weboutBEGIN<<\n{\"status\"")).isEqualTo(marked);
  }

  private static FakeRequest reach(String keys, String query, String user) throws IOException {
    FakeRequest request =
        new FakeRequest(
                FakeRequest.app(keys + ", permissions-table: table", RULES), "GET /run?" + query)
            .as(user);
    assertThat(request.enter()).isEqualTo(FakeRequest.Passage.PROCEED);
    FakeRequest.Passage passage = request.reachServlet(user);
    assertThat(passage == FakeRequest.Passage.STOP).isEqualTo(request.answers == 1);
    return request;
  }
}
