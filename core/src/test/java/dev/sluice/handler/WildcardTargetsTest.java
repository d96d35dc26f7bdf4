package dev.sluice.handler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildcardTargetsTest {
  @ParameterizedTest
  @CsvSource({
    "a.Pages execute, /{1}.jsp, true, false",
    "a.Pages execute, /{0}.jsp?x=1, true, false",
    "a.Pages execute, /{page}.ftl, false, true",
    "a.Pages {1}, /{2}.jsp, true, false",
    "a.Pages {1}, /{1}.jsp, false, false",
    "a.{1} {2}, /{0}.vm, false, false",
    "a.Pages execute, /${own}.jsp, false, false",
    "a.Pages execute, /{1}.action, false, false"
  })
  void theCallerChoosesWhatNoCodeDependsOn(
      String code, String target, boolean page, boolean template) {
    WildcardTargets targets = new WildcardTargets(code, List.of("/error.jsp", target));

    assertThat(targets.leavePageToCaller()).isEqualTo(page);
    assertThat(targets.leaveTemplateToCaller()).isEqualTo(template);
  }

  @Test
  void aFixedViewIsKnownByItsPath() {
    assertThat(WildcardTargets.fixedAmong(List.of("/{1}.jsp", "/error.jsp?x=1")))
        .containsExactly("/error.jsp");
  }
}
