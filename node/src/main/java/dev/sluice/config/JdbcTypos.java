package dev.sluice.config;

import dev.sluice.name.Fold;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a misspelt driver in a JDBC URL. One that is merely unknown is matched as a prefix. */
final class JdbcTypos {
  private static final Pattern DRIVER = Pattern.compile("(?i)jdbc:([\\w-]+)");

  /** Each driver, then what else its database is called. */
  private static final String[] NAMES = {
    "postgresql postgres postgre postgress pg psql",
    "sqlserver mssql sql-server mssqlserver",
    "mysql",
    "mariadb maria",
    "oracle ora thin",
    "hsqldb hsql",
    "derby",
    "sqlite",
    "duckdb"
  };

  private JdbcTypos() {}

  /** Completes a sentence about the URL, with the remedy; null if nothing is odd. */
  static @Nullable String inDriverOf(String url) {
    Matcher driver = DRIVER.matcher(url);
    String typed = driver.lookingAt() ? Fold.of(driver.group(1)) : "";
    for (String row : NAMES) {
      List<String> names = Arrays.asList(row.split(" "));
      String right = names.get(0);
      // What ends here is a prefix, which may stop anywhere.
      boolean prefix = right.startsWith(typed) && (typed.isEmpty() || driver.end() == url.length());
      if (!prefix
          && !typed.equals(right)
          && (names.contains(typed) || KnownLogins.isOneTypoFrom(typed, right))) {
        return "is no driver's URL; did you mean jdbc:" + right + url.substring(driver.end()) + "?";
      }
    }
    return null;
  }
}
