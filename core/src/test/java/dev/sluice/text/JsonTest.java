package dev.sluice.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void eachKindOfValueIsWrittenInTheOrderOfPutting() {
    Json json =
        new Json()
            .put("z", null)
            .put("n", 1L << 40)
            .put("b", true)
            .put("p", Path.of("a", "b"))
            .putAll(new Json().put("o", new Json()).put("l", List.of(List.of(1), "x")))
            .put("e", List.of("ab"), String::length);

    assertThat(json.toString().replace('"', '\''))
        .isEqualTo("{'z':null,'n':1099511627776,'b':true,'p':'a/b','o':{},'l':[[1],'x'],'e':[2]}");
  }

  @Test
  void textStaysTextInATerminalAndInAPage() throws IOException {
    String hostile = "\"\\\n\033[2J\u009b\u202e\ud800</script><!--&";
    Json json = new Json().put("<", hostile);

    assertThat(json.toString()).matches("[ -~]+");
    assertThat(json.forBrowser()).doesNotContain("<", ">", "&");
    for (String written : List.of(json.toString(), json.forBrowser())) {
      assertThat(new ObjectMapper().readTree(written).get("<").textValue()).isEqualTo(hostile);
    }
  }
}
