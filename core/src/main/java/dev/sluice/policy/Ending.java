package dev.sluice.policy;

import dev.sluice.yaml.Node;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** A membership with an {@code until}. */
public final class Ending {
  private final Principal member;
  private final String group;
  private final Instant time;

  Ending(Principal member, String group, Instant time) {
    this.member = member;
    this.group = group;
    this.time = time;
  }

  /** A date means the end of that day in UTC. Null if the node is missing, or after a complaint. */
  static @Nullable Instant readTime(@Nullable Node node) {
    String text = node == null ? null : node.text();
    if (node == null || text == null) {
      return null;
    }
    Instant time = text.matches("(?s)[0-9]{4}-.*") ? parse(text) : null;
    if (time == null) {
      node.complain(
          "\"until\" cannot be \""
              + text
              + "\"; use a date such as 2027-01-08, or a time with an offset such as"
              + " 2027-01-08T17:00+01:00");
    }
    return time;
  }

  private static @Nullable Instant parse(String text) {
    try {
      return text.length() <= "2027-01-08".length()
          ? LocalDate.parse(text).plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC)
          : OffsetDateTime.parse(text.replaceFirst(" (?=[0-9])", "T").replace(" ", "")).toInstant();
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  public Principal member() {
    return member;
  }

  /** A group's name, or {@code unrestricted}. */

  /** The first moment at which the membership no longer counts. */
  public Instant time() {
    return time;
  }

  /** Such as {@code user:eve in Planners}. */
  @Override
  public String toString() {
    return member + " in " + group;
  }
}
