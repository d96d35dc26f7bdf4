package dev.sluice.approval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.text.Sha256;
import dev.sluice.yaml.InvalidFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListFormatTest {
  private static final String DIGEST = Sha256.hex("page");
  private static final String WHOLE =
      ListFormat.write(ApprovedList.of(Map.of("/a/b.jsp", DIGEST, "/c.jsp", DIGEST)));

  @Test
  void versionOneIsReadAndWrittenAlike() throws Exception {
    Path fixture = Path.of("src/test/resources/fixtures/approved-list-v1/shop.sha256");
    ApprovedList list = ListFormat.read(fixture);

    assertThat(list.digestsOf("/index.jsp")).containsExactly(Sha256.hex("one"), Sha256.hex("two"));
    assertThat(list.digestsOf("/WEB-INF/web.xml")).containsExactly(Sha256.hex("web"));
    assertThat(list.paths()).contains("/café menu.jsp", "/odd\\name\n.txt").hasSize(4);
    assertThat(list.isSealed()).isTrue();
    assertThat(ListFormat.write(list.and(list))).isEqualTo(Files.readString(fixture));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s  a/b.jsp\n",
        "%s  a/b.jsp",
        "%s  a/b.jsp\r\n\r\n",
        "\uFEFF%s  a/b.jsp\n",
        "%s *a/b.jsp\n",
        "%s  ./a/b.jsp\n",
        "%s *./a/b.jsp\n",
        "%S  a/b.jsp\n",
        "%s a/b.jsp\n",
        "%s\ta/b.jsp\n",
        "  %s  a/b.jsp  \n",
        "%s  .\\a\\b.jsp\n",
        "SHA256 (a/b.jsp) = %s\n",
        "# ours\n%1$s  a/b.jsp\n%1$s  a/b.jsp\n"
      })
  void aListMeansTheSameHoweverItIsSaved(String form) throws InvalidFile {
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
      ApprovedList list = ListFormat.parse(form.formatted(DIGEST).getBytes(charset), "list");

      assertThat(list.paths()).containsExactly("/a/b.jsp");
      assertThat(list.digestsOf("/a/b.jsp")).containsExactly(DIGEST);
      assertThat(list.isSealed()).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | list:1: the list names no file",
        "%s | 64 hexadecimal digits",
        "%.63s  a.jsp | 64 hexadecimal digits",
        "%.63sg  a.jsp | 64 hexadecimal digits",
        "%s0  a.jsp | 64 hexadecimal digits",
        "%s  /opt/shop/a.jsp | does not start from",
        "%s  ../a.jsp | does not start from",
        "%s  a//b.jsp | does not start from",
        "%s  C:\\shop\\a.jsp | does not start from",
        "'# sluice approve 2' | reads version 1 of lists, not 2"
      })
  void aMistakeIsNamed(String form, String cause) {
    assertThatThrownBy(() -> ListFormat.parse(form.formatted(DIGEST).getBytes(UTF_8), "list"))
        .isInstanceOf(InvalidFile.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aListThatIsCutOffAnywhereIsRefused() {
    for (int length = 0; length < WHOLE.length() - 1; length++) {
      byte[] start = WHOLE.substring(0, length).getBytes(UTF_8);
      assertThatThrownBy(() -> ListFormat.parse(start, "list"))
          .as("%d bytes", length)
          .isInstanceOf(InvalidFile.class);
    }
  }

  @Test
  void aLineMayBeAppended() throws InvalidFile {
    assertThat(ListFormat.parse((WHOLE + DIGEST + "  d.jsp\n").getBytes(UTF_8), "list").paths())
        .containsExactlyInAnyOrder("/a/b.jsp", "/c.jsp", "/d.jsp");
  }
}
