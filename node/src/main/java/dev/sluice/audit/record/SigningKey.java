package dev.sluice.audit.record;

import dev.sluice.text.Causes;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Security;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;

/** A private key with its public half. It is kept as bytes, which can be overwritten. */
public final class SigningKey {
  private final byte[] secret;
  private final VerifyingKey publicKey;

  /** Takes over the array, which holds the key as PKCS #8. */
  public SigningKey(byte[] secret, VerifyingKey publicKey) {
    this.secret = secret;
    this.publicKey = publicKey;
  }

  /** False on a runtime that was cut down to fewer modules. */
  public static boolean isSupported() {
    return Security.getProviders("Signature." + VerifyingKey.ALGORITHM) != null;
  }

  public static SigningKey generate() throws IOException {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      KeyPair pair = generator.generateKeyPair();
      return new SigningKey(
          pair.getPrivate().getEncoded(),
          new VerifyingKey(Base64.getEncoder().encodeToString(pair.getPublic().getEncoded())));
    } catch (GeneralSecurityException e) {
      throw cannotSign(e);
    }
  }

  public VerifyingKey publicKey() {
    return publicKey;
  }

  /** Not a copy. */
  public byte[] secret() {
    return secret;
  }

  public String sign(byte[] message) throws IOException {
    try {
      Signature ecdsa = Signature.getInstance(VerifyingKey.ALGORITHM);
      ecdsa.initSign(KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(secret)));
      ecdsa.update(message);
      return Base64.getEncoder().encodeToString(ecdsa.sign());
    } catch (GeneralSecurityException e) {
      throw cannotSign(e);
    }
  }

  public void erase() {
    Arrays.fill(secret, (byte) 0);
  }

  private static IOException cannotSign(GeneralSecurityException e) {
    return new IOException(
        "this Java cannot sign with ECDSA P-256 ("
            + Causes.describe(e)
            + "); add its module jdk.crypto.ec, or set audit.sign to false",
        e);
  }
}
