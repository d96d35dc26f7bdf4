package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.export.RecordFormat;
import dev.sluice.host.HostPort;
import dev.sluice.policy.PathReader;
import dev.sluice.syslog.SyslogSettings;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the {@code syslog} key. */
final class SyslogReader {
  private static final int TCP_PORT = 514;
  private static final int TLS_PORT = 6514;
  private static final int SMALLEST_MESSAGE = 1024;
  private static final int LARGEST_MESSAGE = 1 << 20;

  /** In the order of their numbers. */
  private static final List<String> FACILITIES =
      Arrays.asList(
          ("kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp audit alert clock"
                  + " local0 local1 local2 local3 local4 local5 local6 local7")
              .split(" "));

  private SyslogReader() {}

  /** Null after a complaint about the address. */
  static @Nullable SyslogSettings read(Node node, Path base) {
    Section syslog = node.section(NodeKeys.SYSLOG);
    String address = syslog.requireText("address", "'tls://siem.example.com:6514'");
    boolean tls = address.startsWith("tls://");
    HostPort receiver =
        tls || address.startsWith("tcp://")
            ? HostPort.parse(address.substring("tcp://".length()), tls ? TLS_PORT : TCP_PORT)
            : null;
    if (receiver == null) {
      if (!address.isEmpty()) {
        requireNonNull(syslog.get("address"))
            .complain(
                "\"address\" cannot be \""
                    + address
                    + "\"; use tls://HOST:PORT or tcp://HOST:PORT");
      }
      return null;
    }
    SyslogSettings.Builder settings = SyslogSettings.to(receiver, tls);
    readMessages(syslog, settings);
    for (String key : Arrays.asList("ca-file", "key-store")) {
      Node file = syslog.get(key);
      if (file != null && !tls) {
        file.complain("\"" + key + "\" is of no use without TLS; write tls:// in the address");
      }
    }
    if (syslog.has("key-store") != syslog.has("password-file")) {
      node.complain("\"key-store\" and \"password-file\" go together; give both or neither");
    }
    return settings
        .caFile(PathReader.file(syslog.get("ca-file"), base))
        .identity(
            PathReader.file(syslog.get("key-store"), base),
            SecretFileReader.read(syslog.get("password-file"), base))
        .build();
  }

  private static void readMessages(Section syslog, SyslogSettings.Builder settings) {
    settings.counted(syslog.either("framing", "counted", "lines", true));
    String format = choice(syslog.get("format"), Arrays.asList("json", "ocsf", "ecs"));
    if (format != null) {
      settings.format(RecordFormat.valueOf(format.toUpperCase(Locale.ROOT)));
    }
    String facility = choice(syslog.get("facility"), FACILITIES);
    if (facility != null) {
      settings.facility(FACILITIES.indexOf(facility));
    }
    Node size = syslog.get("max-size");
    if (size != null) {
      long bytes = syslog.size("max-size", SMALLEST_MESSAGE);
      if (bytes < SMALLEST_MESSAGE || bytes > LARGEST_MESSAGE) {
        size.complain("\"max-size\" must be from 1KB to 1MB");
      }
      settings.maxBytes((int) bytes);
    }
    Node resend = syslog.get("resend");
    if (resend != null) {
      settings.resend(resend.number());
    }
  }

  private static @Nullable String choice(@Nullable Node node, List<String> words) {
    return node == null ? null : node.choice(words);
  }
}
