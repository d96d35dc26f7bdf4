package dev.sluice.metrics;

import dev.sluice.host.HostPort;
import dev.sluice.host.Value;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where metrics are offered; with neither a file nor an address, they are off. Immutable. */
public final class MetricsSettings extends Value {
  public final @Nullable Path file;
  public final @Nullable HostPort listen;

  public MetricsSettings(@Nullable Path file, @Nullable HostPort listen) {
    this.file = file;
    this.listen = listen;
  }

  @Override
  protected List<@Nullable Object> values() {
    return Arrays.asList(file, listen);
  }
}
