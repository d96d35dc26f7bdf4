package dev.sluice.audit.record;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One file's key vouching for the key of a range of files. It also says when the issuing file was
 * begun and how long it was to be kept, which so outlives that file. Immutable.
 */
public final class KeyCertificate {
  private static final Pattern FORM =
      Pattern.compile(
          "((\\d{1,9}) (-?\\d{1,15}) (\\d{1,9}) (\\d{1,19}) (\\d{1,9}) (\\d{1,9}) (\\S+)) (\\S+)");

  public final long issuer;
  public final Instant begun;
  public final RetentionTerms terms;
  public final long first;
  public final long last;
  public final VerifyingKey key;
  private final String statement;
  private final String signature;

  private KeyCertificate(Matcher form) {
    statement = form.group(1);
    issuer = Long.parseLong(form.group(2));
    begun = Instant.ofEpochMilli(Long.parseLong(form.group(3)));
    terms =
        new RetentionTerms(Integer.parseInt(form.group(4)), Long.parseUnsignedLong(form.group(5)));
    first = Long.parseLong(form.group(6));
    last = Long.parseLong(form.group(7));
    key = new VerifyingKey(form.group(8));
    signature = form.group(9);
  }

  /** Returns the certificate's text. The header gives the issuing file's time and terms. */
  public static String issue(
      SigningKey by, long issuer, FileHeader header, long first, long last, VerifyingKey key)
      throws IOException {
    String statement =
        String.format(
            Locale.ROOT,
            "%d %d %d %d %d %d %s",
            issuer,
            header.record().time().toEpochMilli(),
            header.terms().days(),
            header.terms().bytes(),
            first,
            last,
            key);
    return statement + " " + by.sign(message(header.journal(), statement));
  }

  /**
   * The certificates in a path, if they lead from the root to this key for this file; else null.
   * Each range lies within the one before and after its first file, so no key can speak for the
   * past.
   */
  static @Nullable List<KeyCertificate> follow(
      String path, VerifyingKey root, String journal, long file, VerifyingKey key) {
    List<KeyCertificate> followed = new ArrayList<>();
    KeyCertificate parent = null;
    for (String text : path.split(",", -1)) {
      Matcher form = FORM.matcher(text);
      if (!form.matches()) {
        return null;
      }
      KeyCertificate next = new KeyCertificate(form);
      if (next.first < next.issuer
          || next.last < next.first
          || (parent != null && !parent.permits(next))
          || !(parent == null ? root : parent.key)
              .verifies(message(journal, next.statement), next.signature)) {
        return null;
      }
      followed.add(next);
      parent = next;
    }
    return parent != null && parent.issuer == file && parent.first == file && parent.key.equals(key)
        ? followed
        : null;
  }

  private boolean permits(KeyCertificate child) {
    return first > issuer && child.issuer == first && child.last <= last;
  }

  private static byte[] message(String journal, String statement) {
    return ("sluice-certificate 1 " + journal + " " + statement).getBytes(US_ASCII);
  }
}
