package dev.sluice.postgres;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SchemaTest {
  @Test
  void aServerBefore10IsNamedAsTooOld() throws Exception {
    assertThatThrownBy(() -> Schema.requireServer(9, "9.6.24"))
        .hasMessage("this is PostgreSQL 9.6.24, and Sluice needs 10 or later");
    assertThatCode(() -> Schema.requireServer(10, "10.0")).doesNotThrowAnyException();
  }
}
