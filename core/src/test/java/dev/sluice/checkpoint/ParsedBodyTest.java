package dev.sluice.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.event.Field;
import dev.sluice.request.ContainerBody;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The one rule for a body that something ahead of Sluice has got to. */
class ParsedBodyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      parameters: [p]             | PARSED_AS_FORM  | /Fin/a  |       |
      parameters: [p]             | PARSED_AS_FORM  | /Home/x |       | outside_roots
      parameters: [p]             | UNREAD          | /Home/x |       | outside_roots
      parameters: [p]             | PARSED_AS_PARTS | /Fin/a  | other |
      parameters: [p]             | PARSED_AS_PARTS | /Fin/a  | P     | unreadable_request
      parameters: [p]             | TAKEN           | /Fin/a  |       | unreadable_request
      parameters: [q], forbid: [p]| PARSED_AS_FORM  | x       |       | forbidden_parameter
      names: [{json: /p}]         | PARSED_AS_PARTS | x       |       | unreadable_request
      """)
  void onlyWhatTheContainerShowsWholeIsTakenFromIt(
      String keys, ContainerBody.State state, String value, String file, String reason)
      throws IOException {
    FakeRequest request = new FakeRequest(keys, "POST /run").as("ann").form("other=1");
    request.bodyState = state;
    request.parsedParameters = Map.of("p", new String[] {value});
    request.parsedFiles = file == null ? List.of() : List.of(file);

    assertThat(request.enter())
        .isEqualTo(reason == null ? FakeRequest.Passage.PROCEED : FakeRequest.Passage.STOP);
    assertThat(
            request.records.stream().map(record -> record.get(Field.REASON)).findAny().orElse(null))
        .isEqualTo(reason);
  }
}
