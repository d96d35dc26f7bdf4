package dev.sluice.syslog;

import dev.sluice.audit.export.RecordFormat;
import dev.sluice.host.HostPort;
import dev.sluice.host.SecretFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where records go as syslog, and in what form. Immutable. */
public final class SyslogSettings {
  final HostPort receiver;
  final boolean tls;
  final RecordFormat format;
  final boolean counted;
  final int facility;
  final int maxBytes;
  final int resend;
  final @Nullable Path caFile;
  final @Nullable Path keyStore;
  final @Nullable SecretFile password;

  private SyslogSettings(Builder from) {
    receiver = from.receiver;
    tls = from.tls;
    format = from.format;
    counted = from.counted;
    facility = from.facility;
    maxBytes = from.maxBytes;
    resend = from.resend;
    caFile = from.caFile;
    keyStore = from.keyStore;
    password = from.password;
  }

  public static Builder to(HostPort receiver, boolean tls) {
    return new Builder(receiver, tls);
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
  public boolean equals(@Nullable Object other) {
    return other instanceof SyslogSettings && values().equals(((SyslogSettings) other).values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  private List<@Nullable Object> values() {
    return Arrays.asList(
        address(), format, counted, facility, maxBytes, resend, caFile, keyStore, password);
  }

  /** Starts from the defaults. */
  public static final class Builder {
    private static final int LOG_AUDIT = 13;

    private final HostPort receiver;
    private final boolean tls;
    private RecordFormat format = RecordFormat.JSON;
    private boolean counted = true;
    private int facility = LOG_AUDIT;
    private int maxBytes = 8000;
    private int resend = 10_000;
    private @Nullable Path caFile;
    private @Nullable Path keyStore;
    private @Nullable SecretFile password;

    private Builder(HostPort receiver, boolean tls) {
      this.receiver = receiver;
      this.tls = tls;
    }

    public Builder format(RecordFormat format) {
      this.format = format;
      return this;
    }

    /** False ends each message with a line feed, in place of the length before it. */
    public Builder counted(boolean counted) {
      this.counted = counted;
      return this;
    }

    public Builder facility(int facility) {
      this.facility = facility;
      return this;
    }

    /** Of a message with its header. */
    public Builder maxBytes(int maxBytes) {
      this.maxBytes = maxBytes;
      return this;
    }

    /** The most records to send again after a connection is lost. */
    public Builder resend(int resend) {
      this.resend = resend;
      return this;
    }

    public Builder caFile(@Nullable Path caFile) {
      this.caFile = caFile;
      return this;
    }

    public Builder identity(@Nullable Path keyStore, @Nullable SecretFile password) {
      this.keyStore = keyStore;
      this.password = password;
      return this;
    }

    public SyslogSettings build() {
      return new SyslogSettings(this);
    }
  }
}
