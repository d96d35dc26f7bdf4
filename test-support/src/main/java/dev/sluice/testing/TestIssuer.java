package dev.sluice.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.time.Instant;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Signs tokens with the JDK alone, so that the tests do not rest on the library that checks them.
 */
public final class TestIssuer {
  public static final String URL = "https://sso.example.com";

  public final String id;
  private final String algorithm;
  private final KeyPair pair;

  /** The algorithm is RS256, PS256, ES256 or EdDSA. */
  public TestIssuer(String id, String algorithm) {
    this(id, algorithm, algorithm.equals("ES256") ? 256 : algorithm.equals("EdDSA") ? 255 : 2048);
  }

  public TestIssuer(String id, String algorithm, int bits) {
    this.id = id;
    this.algorithm = algorithm;
    try {
      KeyPairGenerator generator =
          KeyPairGenerator.getInstance(
              switch (algorithm) {
                case "ES256" -> "EC";
                case "EdDSA" -> "Ed25519";
                default -> "RSA";
              });
      generator.initialize(bits);
      pair = generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** An {@code identity} for the audience {@code shop}, in YAML's flow style. */
  public static String identity(String keys, String more) {
    return "{token: Authorization, issuer: '%s', audience: shop, keys: '%s', %s}"
        .formatted(URL, keys, more);
  }

  public static String keySet(TestIssuer... issuers) {
    return Stream.of(issuers)
        .map(TestIssuer::key)
        .collect(Collectors.joining(",\n  ", "{\"keys\": [\n  ", "\n]}\n"));
  }

  /** The public key, as a JWK. */
  public String key() {
    String members;
    if (pair.getPublic() instanceof RSAPublicKey key) {
      members =
          "'kty':'RSA','n':'%s','e':'AQAB'"
              .formatted(encode(key.getModulus(), (key.getModulus().bitLength() + 7) / 8));
    } else if (pair.getPublic() instanceof ECPublicKey key) {
      members =
          "'kty':'EC','crv':'P-256','x':'%s','y':'%s'"
              .formatted(encode(key.getW().getAffineX(), 32), encode(key.getW().getAffineY(), 32));
    } else {
      members =
          "'kty':'OKP','crv':'Ed25519','x':'%s'"
              .formatted(encode(new BigInteger(pair.getPublic().getEncoded()), 32));
    }
    return json("{'kid':'%s',%s}".formatted(id, members));
  }

  /** Good for an hour. */
  public String token(String user, String... groups) {
    String list =
        Stream.of(groups).map(group -> "'" + group + "'").collect(Collectors.joining(","));
    return sign(
        "{'iss':'%s','aud':'shop','exp':%d,'sub':'%s','groups':[%s]}"
            .formatted(URL, Instant.now().getEpochSecond() + 3600, user, list));
  }

  /** Here and below, single quotes stand for JSON's double ones. */
  public String sign(String claims) {
    return sign("{'alg':'%s','kid':'%s'}".formatted(algorithm, id), claims);
  }

  public String sign(String header, String claims) {
    String signed = part(header) + "." + part(claims);
    try {
      Signature signature =
          Signature.getInstance(
              switch (algorithm) {
                case "ES256" -> "SHA256withECDSAinP1363Format";
                case "EdDSA" -> "Ed25519";
                case "PS256" -> "RSASSA-PSS";
                default -> "SHA256withRSA";
              });
      if (algorithm.equals("PS256")) {
        signature.setParameter(
            new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
      }
      signature.initSign(pair.getPrivate());
      signature.update(signed.getBytes(UTF_8));
      return signed + "." + encode(signature.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public byte[] publicKeyBytes() {
    return pair.getPublic().getEncoded();
  }

  public static String part(String json) {
    return encode(json(json).getBytes(UTF_8));
  }

  public static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  private static String encode(BigInteger number, int length) {
    byte[] all = number.toByteArray();
    byte[] last = new byte[length];
    int count = Math.min(length, all.length);
    System.arraycopy(all, all.length - count, last, length - count, count);
    return encode(last);
  }

  private static String json(String text) {
    return text.replace('\'', '"');
  }
}
