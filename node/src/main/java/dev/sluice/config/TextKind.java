package dev.sluice.config;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of text in a policy, each with the typos that are its own. */
enum TextKind {
  PERSON(
      "(?i).*\\buser:.*", "holds a second user:; put a comma between the people",
      ".*\\*.*", "has a *, but there are no wildcards; list each person, or use a group",
      "(?i).*(<.*@.*>|mailto:).*", "is written as in a mail header; give the login alone",
      ".*\\\\\\\\.*", "has two backslashes, which YAML keeps outside double quotes; type one",
      ".*&#?\\w+;.*", "has an HTML escape; write the character itself",
      "[^=]*;.*", "has a semicolon; put a comma between people",
      "(?i)['\"`(<{\\[-].*|.*[,:\"`>]|.*%[0-9a-f]{2}.*",
          "has punctuation or an escape that is no part of a login; remove it"),
  FOLDER(
      ".*\\*.*",
          "has a *, but there are no wildcards; name a folder, which covers all beneath it, or each program",
      ".*(\\$\\{.*}|\\{\\{.*}}|%[A-Za-z_]{3,}%).*",
          "has a variable, which is not expanded; write the name in full",
      ".*(\\w\\?+\\w++(?!=)|\\[\\w-\\w.*]|\\{.*}).*",
          "is written as a pattern, but there are no wildcards; give each path an entry of its own",
      ".*&(#\\w+|amp|lt|gt|quot|apos|nbsp|\\w(acute|grave|uml));.*",
          "has an HTML escape; write the character itself",
      ".*/[^/ .]+\\.", "ends in a full stop, which is part of the name; remove it",
      ".*[,;]/.*|.*[,;]",
          "has a comma or semicolon at the end of a segment; give each path an entry of its own",
      "(?i).*%(20|2[1-9a-f]|[89a-f][0-9a-f]).*",
          "is percent-encoded, but names are compared decoded; write the characters themselves",
      ".*\\?\\w+=.*", "has a query, which is no part of a name; remove it"),
  /** A route as an application declares it, with its variables and wildcards, and a method. */
  HANDLER(
      ".*\\{\\w+\\s*:.*",
          "has a regular expression, which a variable loses in a name; write only its name in the braces",
      ".*[,;]/.*|.*[,;]",
          "has a comma or semicolon at the end of a segment; give each path an entry of its own",
      ".*\\(.*,\\s[^/]*\\)", "has a blank between its parameters' types; remove it",
      ".*\\?\\w+=.*", "has a query, which is no part of a name; remove it"),
  KEY(
      ".*\\*.*", "has a *, but only \"forbid\" takes a prefix; list each key",
      ".*[\\s,;|].*",
          "has a blank, comma, semicolon or bar in it; list each key by itself, with commas between",
      "[?&'\"`].*|.*=.*", "is written as in a URL; give the key alone",
      ".*\\w[.:]", "ends in a full stop or a colon, which is part of the key; remove it"),
  KEY_OR_PREFIX(
      ".*[\\s,;|].*",
          "has a blank, comma, semicolon or bar in it; list each key by itself, with commas between",
      "[?&'\"`].*|.*=.*", "is written as in a URL; give the key alone",
      ".*\\w[.:]", "ends in a full stop or a colon, which is part of the key; remove it"),
  FILE(
      ".*\\*.*", "has a *, but there are no wildcards; name the file, or its folder",
      "~.*|.*(\\$\\{?[A-Za-z_]|%\\w+%).*",
          "has a ~ or a variable, which is not expanded; write the path in full"),
  JDBC_URL(
      ".*\\*.*",
      "has a *, but there are no wildcards; the url is already a prefix",
      ".*(\\$\\{|\\{\\{|%[A-Za-z_]{3,}%).*",
      "has a variable, which is not expanded; write the url in full",
      "(?i)jdbc:jdbc:.*",
      "has jdbc: twice; remove one",
      "(?i)jdbc:(postgresql|mysql|mariadb|sqlserver)(/|:\\s|:/[^/]|:\\\\|::|:///[^/?]+[:/]|:[\\w.-]+(:\\d+|/\\w)).*",
      "does not name its host as drivers do; write :// between the driver and the host",
      "(?i)jdbc:(postgresql|mysql|mariadb)://[^/?]*(/[^/?]+/[^?]|/[^?]*[;&\\s]).*|jdbc:(postgresql|mysql|mariadb)://[\\w.-]+(;.*|:\\d*[^\\d/?,@][^/?@,]*(/.*)?)|jdbc:postgresql://[^/?]*@.*",
      "is not in the driver's form; write //HOST:PORT/DATABASE",
      "(?i)jdbc:oracle:(thin|oci):?//[^@]*",
      "has no @; write jdbc:oracle:thin:@//HOST:PORT/SERVICE"),
  OTHER;

  /** Most names are so plain that no pattern need be tried, which counts in a large policy. */
  private static final Pattern PLAIN = Pattern.compile("[\\w/][\\w/.@-]*");

  private final Map<Pattern, String> typos = new LinkedHashMap<>();

  TextKind(String... patternsAndAdvice) {
    for (int i = 0; i < patternsAndAdvice.length; i += 2) {
      typos.put(Pattern.compile(patternsAndAdvice[i], Pattern.DOTALL), patternsAndAdvice[i + 1]);
    }
  }

  /** Completes a sentence about the text, with the remedy; null if nothing is odd. */
  @Nullable String typoIn(String text) {
    if (PLAIN.matcher(text).matches() && !text.endsWith(".")) {
      return null;
    }
    String driver = this == JDBC_URL ? JdbcTypos.inDriverOf(text) : null;
    if (driver != null) {
      return driver;
    }
    return typos.entrySet().stream()
        .filter(typo -> typo.getKey().matcher(text).matches())
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(Typography.typoIn(text));
  }
}
