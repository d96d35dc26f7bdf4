package dev.sluice.metrics;

import dev.sluice.host.HostPort;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where metrics are offered; with neither a file nor an address, they are off. Immutable. */
public final class MetricsSettings {
  public final @Nullable Path file;
  public final @Nullable HostPort listen;

  public MetricsSettings(@Nullable Path file, @Nullable HostPort listen) {
    this.file = file;
    this.listen = listen;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MetricsSettings
        && Objects.equals(file, ((MetricsSettings) other).file)
        && Objects.equals(listen, ((MetricsSettings) other).listen);
  }

  @Override
  public int hashCode() {
    return Objects.hash(file, listen);
  }
}
