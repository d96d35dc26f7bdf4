package dev.sluice.audit.record;

import dev.sluice.text.Sha256;
import java.security.MessageDigest;

/** Consecutive records and the SHA-256 of their lines, line feeds included. Not thread-safe. */
public final class Span {
  private final MessageDigest sha256 = Sha256.digest();
  private long first;
  private long last;

  /** The line is given without its line feed. */
  public void add(long seq, byte[] bytes, int offset, int length) {
    first = first == 0 ? seq : first;
    last = seq;
    sha256.update(bytes, offset, length);
    sha256.update((byte) '\n');
  }

  public boolean isEmpty() {
    return first == 0;
  }

  /** 0 while it is empty. */
  public long first() {
    return first;
  }

  public long last() {
    return last;
  }

  /** Of the records so far. More can be added afterwards. */
  public String digest() {
    try {
      return Hex.encode(((MessageDigest) sha256.clone()).digest());
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException("this Java's SHA-256 cannot be copied", e);
    }
  }
}
