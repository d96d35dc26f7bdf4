package dev.sluice.signon;

import org.jspecify.annotations.Nullable;

/** An issuer's keys as the node has them now. Neither method may wait for anything. */
public interface KeySupply {
  KeySupply NONE = () -> null;

  /** The same object for as long as the keys are the same. Null if there is no usable copy. */
  @Nullable KeySet current();

  /** A token fits none of them, so the issuer may have a new one. Anyone can cause this call. */
  default void missed() {}
}
