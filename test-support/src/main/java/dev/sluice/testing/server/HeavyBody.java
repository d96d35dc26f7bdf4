package dev.sluice.testing.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Bodies that are each just within one of Sluice's limits, and make it hold as much as that allows.
 * Each names a program under {@code /Home}, as the parameter, JSON member or XML element given.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state
public enum HeavyBody {
  NAMES_OUTSIDE_ASCII(
      Call.FORM, key -> repeat(250, key + "=/Home/%d" + "é".repeat(2030) + "&") + "x=y"),
  XML_NAMES("text/xml", key -> xml(key, times(50_000, i -> "<e" + Integer.toString(i, 36) + "/>"))),
  NAMES_IN_ASCII(Call.FORM, key -> repeat(255, key + "=/Home/%d" + "a".repeat(2030) + "&") + "x=y"),
  NESTED_PARTS("multipart/form-data; boundary=B0", key -> part(key) + nested(0)),
  MANY_PARTS(
      "multipart/form-data; boundary=B0",
      key -> part(key) + "--B0\r\na:b\r\n\r\nx\r\n".repeat(99_999) + "--B0--"),
  XML_ATTRIBUTES(
      "text/xml",
      key -> xml(key, "<b" + times(45_000, i -> " a" + Integer.toString(i, 36) + "=''") + "/>")),
  XML_COMMENT("text/xml", key -> xml(key, "<!--" + "c".repeat(1_000_000) + "-->")),
  XML_VALUES(
      "text/xml",
      key ->
          xml(
              key,
              times(
                  4,
                  i ->
                      "<b" + repeat(i, " a%d='&lt;'") + " z='&lt;" + "v".repeat(500_000) + "'/>"))),
  XML_LEVELS("text/xml", key -> xml(key, "<b>".repeat(999) + "</b>".repeat(999))),
  JSON_NAMES(
      "application/json",
      key -> json(key, ("{\"" + "n".repeat(65_000) + "\":").repeat(30) + 1 + "}".repeat(30))),
  JSON_LEVELS(
      "application/json", key -> json(key, "[".repeat(999) + "9".repeat(65_000) + "]".repeat(999))),
  /** A few kilobytes, until they are inflated. */
  INFLATED_NAMES(Call.FORM, NAMES_OUTSIDE_ASCII.text),
  INFLATED_XML("text/xml", XML_NAMES.text);

  private final String type;
  private final UnaryOperator<String> text;

  HeavyBody(String type, UnaryOperator<String> text) {
    this.type = type;
    this.text = text;
  }

  public Call call(String target, String key) {
    Call call = Call.post(target);
    byte[] bytes = text.apply(key).getBytes(UTF_8);
    return name().startsWith("INFLATED_") ? call.gzipped(type, bytes) : call.body(type, bytes);
  }

  private static String xml(String key, String rest) {
    return "<a><" + key + ">/Home/x</" + key + ">" + rest + "</a>";
  }

  private static String json(String key, String rest) {
    return "{\"" + key + "\":\"/Home/x\",\"rest\":" + rest + "}";
  }

  private static String part(String key) {
    return "--B0\r\nContent-Disposition: form-data; name=" + key + "\r\n\r\n/Home/x\r\n";
  }

  private static String nested(int depth) {
    String headers = "Note: " + "é".repeat(4000) + "\r\n " + "é".repeat(4000) + "\r\n";
    String content =
        depth == 4
            ? "\r\n" + "x".repeat(100_000)
            : "Content-Type: multipart/mixed; boundary=B"
                + (depth + 1)
                + "\r\n\r\n"
                + nested(depth + 1);
    return "--B" + depth + "\r\n" + headers + content + "\r\n--B" + depth + "--";
  }

  private static String repeat(int times, String pattern) {
    return times(times, pattern::formatted);
  }

  private static String times(int times, IntFunction<String> piece) {
    return IntStream.range(0, times).mapToObj(piece).collect(Collectors.joining());
  }
}
