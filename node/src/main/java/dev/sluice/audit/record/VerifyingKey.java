package dev.sluice.audit.record;

import dev.sluice.text.Sha256;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A public key for ECDSA on P-256 with SHA-256, spelt as Base64 of its X.509 form. Immutable. */
public final class VerifyingKey {
  static final String ALGORITHM = "SHA256withECDSA";

  private static final String BEGIN = "-----BEGIN PUBLIC KEY-----";
  private static final String END = "-----END PUBLIC KEY-----";
  private static final Pattern PEM = Pattern.compile(BEGIN + "([A-Za-z0-9+/=\\s]*)" + END);

  private final String text;

  /** A text that is no key verifies nothing. */
  public VerifyingKey(String text) {
    this.text = text;
  }

  /** All the keys in a text, whatever stands between them. */
  public static List<VerifyingKey> inPem(String pem) {
    List<VerifyingKey> keys = new ArrayList<>();
    for (Matcher block = PEM.matcher(pem); block.find(); ) {
      keys.add(new VerifyingKey(block.group(1).replaceAll("\\s", "")));
    }
    return keys;
  }

  /** The first 16 hexadecimal digits of the SHA-256 of its X.509 form, for people to compare. */
  public String fingerprint() {
    try {
      return Hex.encode(Sha256.digest().digest(Base64.getDecoder().decode(text))).substring(0, 16);
    } catch (IllegalArgumentException e) {
      return "(not a key)";
    }
  }

  public String toPem() {
    return BEGIN + "\n" + text.replaceAll(".{1,64}", "$0\n") + END + "\n";
  }

  /** The signature is Base64 of DER, as {@code openssl dgst} reads it. */
  public boolean verifies(byte[] message, String signature) {
    try {
      byte[] der = Base64.getDecoder().decode(signature);
      Signature ecdsa = Signature.getInstance(ALGORITHM);
      ecdsa.initVerify(
          KeyFactory.getInstance("EC")
              .generatePublic(new X509EncodedKeySpec(Base64.getDecoder().decode(text))));
      ecdsa.update(message);
      return ecdsa.verify(der);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      return false;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VerifyingKey && text.equals(((VerifyingKey) other).text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
