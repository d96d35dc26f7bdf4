package dev.sluice.syslog;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Event;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Records as the messages of RFC 5424, in the frames of RFC 6587. */
final class Frames {
  private static final int ERROR = 3;
  private static final int WARNING = 4;
  private static final int INFORMATIONAL = 6;
  private static final int LONGEST_HOST = 255;
  private static final int LONGEST_MESSAGE_ID = 32;
  private static final Pattern UNPRINTABLE = Pattern.compile("[^!-~]");
  private static final Pattern FAULT =
      Pattern.compile("unchecked|damage|gap|ldap_expired|.*_error");

  private Frames() {}

  static byte[] of(List<AuditRecord> records, SyslogSettings settings) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (AuditRecord record : records) {
      // No byte-order mark follows: rsyslog would leave it in front of the JSON.
      byte[] header = header(record, settings.facility).getBytes(US_ASCII);
      byte[] json = settings.format.format(record, settings.maxBytes - header.length);
      if (settings.counted) {
        out.write(((header.length + json.length) + " ").getBytes(US_ASCII));
      }
      out.write(header);
      out.write(json);
      if (!settings.counted) {
        out.write('\n');
      }
    }
    return out.toByteArray();
  }

  private static String header(AuditRecord record, int facility) {
    Event event = record.event();
    int severity =
        FAULT.matcher(event.name()).matches()
            ? ERROR
            : event.isIncident() ? WARNING : INFORMATIONAL;
    return "<"
        + (8 * facility + severity)
        + ">1 "
        + record.timeText()
        + " "
        + word(record.node(), LONGEST_HOST)
        + " sluice - "
        + word(event.name(), LONGEST_MESSAGE_ID)
        + " - ";
  }

  private static String word(String text, int longest) {
    String word = UNPRINTABLE.matcher(text).replaceAll("_");
    return word.isEmpty() ? "-" : word.substring(0, Math.min(word.length(), longest));
  }
}
