package dev.sluice.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CancelledBodyTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "application/x-www-form-urlencoded | _program=/Home/caf%C3%A9&file=xx",
        "multipart/form-data; boundary=B | --B~Content-Disposition: form-data; name=_program~~/Home/café~--B~Content-Disposition: form-data; name=f~~xx",
        "application/json | {\"uri\": \"/Home/café\", \"file\": \"xx",
        "text/xml | <a><uri>/Home/café</uri><file>xx"
      })
  void aNameThatHadArrivedIsReported(String type, String start) throws IOException {
    InputStream rest = InputStream.nullInputStream();
    rest.close();
    InputStream body =
        new SequenceInputStream(
            new ByteArrayInputStream(start.replace("~", "\r\n").getBytes(UTF_8)), rest);
    RequestScanner scanner = type.contains("form") ? Scans.SCANNER : Documents.SCANNER;
    Set<String> names = new HashSet<>();

    try (Spool spool = new Spool(Scans.BUDGET)) {
      assertThatThrownBy(
              () ->
                  scanner.scanBody(
                      Scans.headers(type), body, spool, (key, name) -> names.add(name)))
          .isInstanceOf(IOException.class);
    }

    assertThat(names).containsExactly("/Home/café");
  }
}
