package dev.sluice.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Writes Prometheus's text format, version 0.0.4: each family, and then its samples. */
public final class Exposition {
  private final StringBuilder text = new StringBuilder();
  private String family = "";

  public Exposition counter(String name, String help) {
    return family(name, "counter", help);
  }

  public Exposition gauge(String name, String help) {
    return family(name, "gauge", help);
  }

  /** A sample of the last family. The labels are names and values in turn. */
  public Exposition sample(long value, String... labels) {
    text.append(family);
    for (int i = 0; i < labels.length; i += 2) {
      String escaped =
          labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
      text.append(i == 0 ? '{' : ',').append(labels[i]).append("=\"").append(escaped).append('"');
    }
    text.append(labels.length == 0 ? " " : "} ").append(value).append('\n');
    return this;
  }

  public Exposition sample(boolean value, String... labels) {
    return sample(value ? 1 : 0, labels);
  }

  /** In seconds since 1970; 0 for never. */
  public Exposition time(@Nullable Instant time) {
    return sample(time == null ? 0 : time.getEpochSecond());
  }

  public byte[] toBytes() {
    return text.toString().getBytes(UTF_8);
  }

  private Exposition family(String name, String type, String help) {
    family = name;
    text.append("# HELP ").append(name).append(' ').append(help).append('\n');
    text.append("# TYPE ").append(name).append(' ').append(type).append('\n');
    return this;
  }
}
