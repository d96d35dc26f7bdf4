package dev.sluice.audit.journal;

import dev.sluice.audit.record.RetentionTerms;
import dev.sluice.host.SecretFile;
import dev.sluice.host.Value;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where and how the journal is kept. Immutable. */
public final class AuditSettings extends Value {
  private static final long USUAL_ANONYMOUS_BYTES = 16L << 20;

  private final Path directory;
  private final SecretFile key;
  private final boolean slf4j;
  private final boolean signs;
  private final @Nullable String node;
  private final long rotateBytes;
  private final RetentionTerms retention;
  private final int anonymousPerSecond;
  private final long anonymousBytesPerHour;

  private AuditSettings(Builder builder) {
    directory = builder.directory;
    key = builder.key;
    slf4j = builder.slf4j;
    signs = builder.signs;
    node = builder.node;
    rotateBytes = builder.rotateBytes;
    retention = new RetentionTerms(builder.retainDays, builder.retainBytes);
    anonymousPerSecond = builder.anonymousPerSecond;
    anonymousBytesPerHour =
        builder.anonymousBytesPerHour == 0 && anonymousPerSecond > 0
            ? USUAL_ANONYMOUS_BYTES
            : builder.anonymousBytesPerHour;
  }

  public static Builder builder(Path directory, Path keyFile) {
    return builder(directory, new SecretFile(keyFile, false));
  }

  public static Builder builder(Path directory, SecretFile key) {
    return new Builder(directory, key);
  }

  public Path directory() {
    return directory;
  }

  public Path keyFile() {
    return key.path();
  }

  public SecretFile key() {
    return key;
  }

  public boolean slf4j() {
    return slf4j;
  }

  /** Whether the journal gets signed records. */
  public boolean signs() {
    return signs;
  }

  /** The writer's name. The host name is looked up only here, since that can be slow. */
  public String node() {
    return node != null ? node : hostName();
  }

  public long rotateBytes() {
    return rotateBytes;
  }

  public int retainDays() {
    return retention.days();
  }

  public long retainBytes() {
    return retention.bytes();
  }

  public RetentionTerms retention() {
    return retention;
  }

  public int anonymousPerSecond() {
    return anonymousPerSecond;
  }

  /** 0 if there is no limit. */
  public long anonymousBytesPerHour() {
    return anonymousBytesPerHour;
  }

  @Override
  protected List<@Nullable Object> values() {
    return Arrays.asList(
        directory,
        key,
        slf4j,
        signs,
        node,
        rotateBytes,
        retainDays(),
        retainBytes(),
        anonymousPerSecond,
        anonymousBytesPerHour);
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      String fromShell = System.getenv("HOSTNAME");
      return fromShell != null ? fromShell : "localhost";
    }
  }

  /** Starts from the defaults. */
  public static final class Builder {
    private final Path directory;
    private final SecretFile key;
    private boolean slf4j = true;
    private boolean signs = true;
    private @Nullable String node;
    private long rotateBytes = 64L << 20;
    private int retainDays;
    private long retainBytes;
    private int anonymousPerSecond = 100;
    private long anonymousBytesPerHour;

    private Builder(Path directory, SecretFile key) {
      this.directory = directory;
      this.key = key;
    }

    public Builder slf4j(boolean slf4j) {
      this.slf4j = slf4j;
      return this;
    }

    public Builder signs(boolean signs) {
      this.signs = signs;
      return this;
    }

    public Builder node(String node) {
      this.node = node;
      return this;
    }

    /** The size at which a new file is begun; 0 rotates by day alone. */
    public Builder rotateBytes(long rotateBytes) {
      this.rotateBytes = rotateBytes;
      return this;
    }

    /** 0 sets no limit. */
    public Builder retainDays(int retainDays) {
      this.retainDays = retainDays;
      return this;
    }

    /** 0 sets no limit. */
    public Builder retainBytes(long retainBytes) {
      this.retainBytes = retainBytes;
      return this;
    }

    /** Anonymous refusals beyond this many in a second are counted, not listed; 0 lists all. */
    public Builder anonymousPerSecond(int anonymousPerSecond) {
      this.anonymousPerSecond = anonymousPerSecond;
      return this;
    }

    /**
     * The same beyond this many bytes in an hour. With 0, the default applies unless all are
     * listed.
     */
    public Builder anonymousBytesPerHour(long anonymousBytesPerHour) {
      this.anonymousBytesPerHour = anonymousBytesPerHour;
      return this;
    }

    public AuditSettings build() {
      return new AuditSettings(this);
    }
  }
}
