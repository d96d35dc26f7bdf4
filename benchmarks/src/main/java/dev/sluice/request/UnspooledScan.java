package dev.sluice.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** The multipart parser without the spool, which no public class offers. */
public final class UnspooledScan {
  private UnspooledScan() {}

  public static List<String> valuesOf(String key, String contentType, InputStream body)
      throws IOException, UnreadableRequest {
    List<String> values = new ArrayList<>();
    ValueDecoder decoder =
        new ValueDecoder((index, value) -> values.add(value), UTF_8, Loan.unlimited());
    new MultipartScanner(new KeyMatcher(List.of(key), 0), decoder, Loan.unlimited())
        .scan(new Window(body::read, -1), contentType, false);
    decoder.finish();
    return values;
  }
}
