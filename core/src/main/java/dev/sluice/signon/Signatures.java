package dev.sluice.signon;

import dev.sluice.log.Logs;
import java.security.PublicKey;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwa.AlgorithmFactoryFactory;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.lang.JoseException;

/**
 * Opens a signed token. The key always comes from the issuer's set: a token's own {@code jwk},
 * {@code jku}, {@code x5c} and {@code x5u} are never read. No message of the library's is passed
 * on, since those quote the token.
 */
final class Signatures {
  private static final int LONGEST_TOKEN = 32 * 1024;
  private static final Pattern COMPACT =
      Pattern.compile("[\\w-]++={0,2}\\.[\\w-]++={0,2}\\.[\\w-]*+={0,2}");

  /** The library makes its loggers on first use, which is on some application's thread. */
  private static final Set<String> SUPPORTED =
      Logs.outsideApplications(
          () ->
              AlgorithmFactoryFactory.getInstance()
                  .getJwsAlgorithmFactory()
                  .getSupportedAlgorithms());

  private Signatures() {}

  /** The claims, if one of the keys has signed them. */
  static Claims open(String token, KeySet keys, Runnable onMiss) throws Refused {
    checkShape(token);
    try {
      JsonWebSignature signed = new JsonWebSignature();
      signed.setCompactSerialization(token);
      String algorithm = algorithmOf(signed);
      signed.setAlgorithmConstraints(
          new AlgorithmConstraints(AlgorithmConstraints.ConstraintType.PERMIT, algorithm));
      List<PublicKey> fitting = keys.fitting(signed.getKeyIdHeaderValue(), algorithm);
      for (PublicKey key : fitting) {
        signed.setKey(key);
        if (signed.verifySignature()) {
          return new Claims(JwtClaims.parse(signed.getPayload()).getClaimsMap());
        }
      }
      onMiss.run();
      throw new Refused(
          fitting.isEmpty()
              ? "none of the issuer's keys has the token's key id and algorithm"
              : "the token's signature is wrong");
    } catch (JoseException | InvalidJwtException | RuntimeException e) {
      throw new Refused("the token is malformed");
    }
  }

  private static void checkShape(String token) throws Refused {
    if (token.length() > LONGEST_TOKEN) {
      throw new Refused("the token has more than " + LONGEST_TOKEN + " characters");
    }
    if (!COMPACT.matcher(token).matches()) {
      throw new Refused(
          token.chars().filter(c -> c == '.').count() == 4
              ? "the token is encrypted; the proxy must pass one that is only signed"
              : "the token is not a signed JWT, which has three parts with dots between");
    }
  }

  private static String algorithmOf(JsonWebSignature signed) throws Refused {
    String algorithm = signed.getAlgorithmHeaderValue();
    if (algorithm == null || !KeySet.isAsymmetric(algorithm)) {
      throw new Refused("the token is not signed with a public-key algorithm, such as RS256");
    }
    if (!SUPPORTED.contains(algorithm)) {
      throw new Refused("this Java cannot check " + algorithm + " signatures");
    }
    if (signed.getObjectHeader("crit") != null || signed.getObjectHeader("b64") != null) {
      throw new Refused("the token needs an extension that Sluice does not have");
    }
    return algorithm;
  }
}
