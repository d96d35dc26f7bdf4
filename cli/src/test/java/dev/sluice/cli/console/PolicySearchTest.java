package dev.sluice.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicySearchTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "the folder's own first,          a/work,     b, a/work/sluice.yaml",
    "the Tomcat around here,          a/bin/deep, b, a/conf/sluice.yaml",
    "never another Tomcat's,          bare/bin,   b, bare/conf/sluice.yaml",
    "the environment's,               elsewhere,  b, b/conf/sluice.yaml",
    "the usual name if there is none, elsewhere,   , elsewhere/sluice.yaml"
  })
  void finds(String what, String here, String base, String expected, @TempDir Path top)
      throws IOException {
    for (String file :
        List.of(
            "a/conf/sluice.yaml",
            "a/work/sluice.yaml",
            "b/conf/sluice.yaml",
            "bare/conf/server.xml")) {
      Files.createDirectories(top.resolve(file).getParent());
      Files.createFile(top.resolve(file));
    }
    Map<String, String> environment =
        base == null ? Map.of() : Map.of("CATALINA_BASE", top.resolve(base).toString());

    assertThat(PolicySearch.from(top.resolve(here), environment)).isEqualTo(top.resolve(expected));
  }
}
