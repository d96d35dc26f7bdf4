package dev.sluice.framework.sas;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SasDialectTest {
  @ParameterizedTest
  @CsvSource({
    "SBIP://METASERVER/F/P, /F/P",
    "sbip://foundation/F/P(storedprocess), /F/P",
    "/F/P(StoredProcess)(StoredProcess), /F/P",
    "/F/P (Report), /F/P (Report)",
    "SBIP://METASERVERX/F, SBIP://METASERVERX/F",
    "SBIP://Other/F, SBIP://Other/F"
  })
  void sasSpellingsNameOneProgram(String value, String name) {
    assertThat(SasDialect.withoutRepositoryOrType(value)).isEqualTo(name);
  }
}
