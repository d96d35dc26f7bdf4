package dev.sluice.ldap;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A time as RFC 4517 writes it. Servers hand back whichever spelling was stored. */
final class GeneralizedTime {
  private static final Pattern FORM =
      Pattern.compile(
          "(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)(?:(\\d\\d)([0-5]\\d|60)?)?(?:[.,](\\d+))?"
              + "(?:Z|([+-])([01]\\d|2[0-3])([0-5]\\d)?)");

  private GeneralizedTime() {}

  /** Rounded down to the second. */
  static Instant parse(String text) {
    Matcher time = FORM.matcher(text);
    if (!time.matches()) {
      throw new DateTimeException(text + " is not a GeneralizedTime");
    }
    // The fraction is of the last unit that is given.
    int unit = time.group(5) == null ? 3600 : time.group(6) == null ? 60 : 1;
    BigDecimal fraction = new BigDecimal(time.group(7) == null ? "0" : "0." + time.group(7));
    long offset = 3600L * number(time, 9) + 60L * number(time, 10);
    return LocalDateTime.of(
            number(time, 1), number(time, 2), number(time, 3), number(time, 4), number(time, 5))
        .toInstant(ZoneOffset.UTC)
        .plusSeconds(number(time, 6) + fraction.multiply(BigDecimal.valueOf(unit)).longValue())
        .minusSeconds("-".equals(time.group(8)) ? -offset : offset);
  }

  private static int number(Matcher time, int group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }
}
