package dev.sluice.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The SHA-256 hash of bytes, or of a text as UTF-8. */
public final class Sha256 {
  private static final char[] DIGITS = "0123456789abcdef".toCharArray();

  private Sha256() {}

  public static byte[] of(String text) {
    return digest().digest(text.getBytes(UTF_8));
  }

  public static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  public static String hex(String text) {
    return toHex(of(text));
  }

  public static String hex(byte[] content) {
    return toHex(digest().digest(content));
  }

  /** Reads to the end through the caller's buffer. */
  public static String hex(InputStream content, byte[] buffer) throws IOException {
    MessageDigest digest = digest();
    for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
      digest.update(buffer, 0, count);
    }
    return toHex(digest.digest());
  }

  public static String toHex(byte[] digest) {
    char[] digits = new char[2 * digest.length];
    for (int i = 0; i < digest.length; i++) {
      digits[2 * i] = DIGITS[(digest[i] >> 4) & 15];
      digits[2 * i + 1] = DIGITS[digest[i] & 15];
    }
    return new String(digits);
  }
}
