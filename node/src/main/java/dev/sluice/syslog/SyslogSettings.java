package dev.sluice.syslog;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.export.RecordFormat;
import dev.sluice.host.HostPort;
import dev.sluice.host.SecretFile;
import dev.sluice.host.Value;
import dev.sluice.policy.PathReader;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The {@code syslog} key: where records go, and in what form. Immutable. */
public final class SyslogSettings extends Value {
  private static final int TCP_PORT = 514;
  private static final int TLS_PORT = 6514;
  private static final int SMALLEST_MESSAGE = 1024;
  private static final int LARGEST_MESSAGE = 1 << 20;

  private static final List<String> FORMATS = Arrays.asList("json", "ocsf", "ecs");

  /** In the order of their numbers. */
  private static final List<String> FACILITIES =
      Arrays.asList(
          ("kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp audit alert clock"
                  + " local0 local1 local2 local3 local4 local5 local6 local7")
              .split(" "));

  final HostPort receiver;
  final boolean tls;
  final RecordFormat format;

  /** False ends each message with a line feed, in place of the length before it. */
  final boolean counted;

  final int facility;

  /** Of a message with its header. */
  final int maxBytes;

  /** The most records to send again after a connection is lost. */
  final int resend;

  final @Nullable Path caFile;
  final @Nullable Path keyStore;
  final @Nullable SecretFile password;

  private SyslogSettings(
      Section syslog, HostPort receiver, boolean tls, Path base, @Nullable SecretFile password) {
    this.receiver = receiver;
    this.tls = tls;
    this.password = password;
    counted = syslog.either("framing", "counted", "lines", true);
    format =
        RecordFormat.valueOf(
            choice(syslog.get("format"), FORMATS, "json").toUpperCase(Locale.ROOT));
    facility = FACILITIES.indexOf(choice(syslog.get("facility"), FACILITIES, "audit"));
    maxBytes = maxBytes(syslog);
    Node records = syslog.get("resend");
    resend = records == null ? 10_000 : records.number();
    caFile = PathReader.file(syslog.get("ca-file"), base);
    keyStore = PathReader.file(syslog.get("key-store"), base);
  }

  /** Reports mistakes to the node. Null after one in the address. */
  public static @Nullable SyslogSettings read(
      Node node,
      List<String> keys,
      Path base,
      BiFunction<@Nullable Node, Path, @Nullable SecretFile> secrets) {
    Section syslog = node.section(keys);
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
    for (String key : Arrays.asList("ca-file", "key-store")) {
      Node file = syslog.get(key);
      if (file != null && !tls) {
        file.complain("\"" + key + "\" is of no use without TLS; write tls:// in the address");
      }
    }
    if (syslog.has("key-store") != syslog.has("password-file")) {
      node.complain("\"key-store\" and \"password-file\" go together; give both or neither");
    }

    return new SyslogSettings(
        syslog, receiver, tls, base, secrets.apply(syslog.get("password-file"), base));
  }

  private static int maxBytes(Section syslog) {
    Node size = syslog.get("max-size");
    if (size == null) {
      return 8000;
    }
    long bytes = syslog.size("max-size", SMALLEST_MESSAGE);
    if (bytes < SMALLEST_MESSAGE || bytes > LARGEST_MESSAGE) {
      size.complain("\"max-size\" must be from 1KB to 1MB");
    }
    return (int) bytes;
  }

  private static String choice(@Nullable Node node, List<String> words, String usual) {
    String chosen = node == null ? null : node.choice(words);
    return chosen == null ? usual : chosen;
  }

  String address() {
    return (tls ? "tls://" : "tcp://") + receiver;
  }

  /** The files that let this node speak to the receiver as itself. */
  public List<Path> secretFiles() {
    List<Path> files = new ArrayList<>(2);
    if (keyStore != null) {
      files.add(keyStore);
    }
    if (password != null) {
      files.add(password.path());
    }
    return files;
  }

  @Override
  protected List<@Nullable Object> values() {
    return Arrays.asList(
        address(), format, counted, facility, maxBytes, resend, caFile, keyStore, password);
  }
}
