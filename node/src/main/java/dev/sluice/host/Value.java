package dev.sluice.host;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Equal to another of its class that has equal parts, so that no part is compared but not hashed.
 */
public abstract class Value {
  protected abstract List<@Nullable Object> values();

  @Override
  public final boolean equals(@Nullable Object other) {
    return getClass().isInstance(other)
        && values().equals(((Value) requireNonNull(other)).values());
  }

  @Override
  public final int hashCode() {
    return values().hashCode();
  }
}
