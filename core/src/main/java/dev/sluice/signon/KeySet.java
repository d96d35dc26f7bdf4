package dev.sluice.signon;

import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jose4j.json.JsonUtil;
import org.jose4j.jwk.EllipticCurveJsonWebKey;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.OctetKeyPairJsonWebKey;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;

/** The public signing keys of a JSON Web Key Set. Immutable. */
public final class KeySet {
  private static final int LEAST_RSA_BITS = 2048;
  private static final List<String> RSA =
      Arrays.asList("RS256", "RS384", "RS512", "PS256", "PS384", "PS512");
  private static final List<String> EDWARDS = singletonList("EdDSA");

  private final List<PublicJsonWebKey> keys = new ArrayList<>();
  private final Set<String> skipped = new TreeSet<>();

  private KeySet() {}

  /**
   * Reads a set, or one key. A key that cannot check a signature is left out, as RFC 7517 asks, so
   * the result may be empty: that is how an issuer withdraws its last key.
   *
   * @throws IOException if the text is something else, with what it is
   */
  public static KeySet parse(String text) throws IOException {
    Map<String, Object> top = objectIn(text);
    Object members = top.containsKey("kty") ? singletonList(top) : top.get("keys");
    if (!(members instanceof List)) {
      throw new IOException(
          top.get("jwks_uri") instanceof String
              ? "it is the provider's configuration, whose keys are at " + top.get("jwks_uri")
              : "it has no list of \"keys\", so it is not a JSON Web Key Set");
    }
    KeySet set = new KeySet();
    for (Object member : (List<?>) members) {
      if (!(member instanceof Map)) {
        throw new IOException("an item of \"keys\" is not an object");
      }
      set.add((Map<?, ?>) member);
    }
    return set;
  }

  private static Map<String, Object> objectIn(String text) throws IOException {
    if (text.contains("-----BEGIN ") && !text.trim().startsWith("{")) {
      throw new IOException("it is PEM; give the JSON Web Key Set from the provider's jwks_uri");
    }
    try {
      return JsonUtil.parseJson(text);
    } catch (JoseException | RuntimeException e) {
      throw new IOException(
          text.trim().isEmpty()
              ? "it is empty"
              : "it is not one whole JSON object with each member once; it may be cut short, or have a comment",
          e);
    }
  }

  private void add(Map<?, ?> member) throws IOException {
    if (member.containsKey("d")) {
      throw new IOException("it holds a private key; give only the public keys");
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    member.forEach((name, value) -> fields.put(String.valueOf(name), value));
    // Nothing vouches for a chain here but the set itself.
    fields.remove("x5c");
    try {
      JsonWebKey key = JsonWebKey.Factory.newJwk(fields);
      String flaw = flawOf(key);
      if (flaw == null) {
        keys.add((PublicJsonWebKey) key);
      } else {
        skipped.add(flaw);
      }
    } catch (JoseException | RuntimeException e) {
      skipped.add("is malformed, or of a type that this Java lacks");
    }
  }

  private static @Nullable String flawOf(JsonWebKey key) {
    if (!(key instanceof PublicJsonWebKey)) {
      return "is a shared secret";
    }
    if (key instanceof RsaJsonWebKey
        && ((RsaJsonWebKey) key).getRsaPublicKey().getModulus().bitLength() < LEAST_RSA_BITS) {
      return "has fewer than " + LEAST_RSA_BITS + " bits";
    }
    boolean signs =
        (key.getUse() == null || key.getUse().equals("sig"))
            && (key.getKeyOps() == null || key.getKeyOps().contains("verify"))
            && !algorithmsOf(key).isEmpty();
    return signs ? null : "is not for signatures";
  }

  /** The key decides how it is used, and never the token. */
  private static List<String> algorithmsOf(JsonWebKey key) {
    List<String> fitting = new ArrayList<>();
    if (key instanceof RsaJsonWebKey) {
      fitting.addAll(RSA);
    } else if (key instanceof EllipticCurveJsonWebKey) {
      String curve = ((EllipticCurveJsonWebKey) key).getCurveName();
      if (curve.startsWith("P-")) {
        fitting.add(curve.replace("P-", "ES").replace("521", "512"));
      }
    } else if (((OctetKeyPairJsonWebKey) key).getSubtype().startsWith("Ed")) {
      fitting.addAll(EDWARDS);
    }
    if (key.getAlgorithm() != null) {
      fitting.retainAll(singletonList(key.getAlgorithm()));
    }
    return fitting;
  }

  static boolean isAsymmetric(String algorithm) {
    return RSA.contains(algorithm)
        || EDWARDS.contains(algorithm)
        || algorithm.matches("ES(256|384|512)");
  }

  /** Those that could have made a signature. A token or a key with no id may fit any other. */
  List<PublicKey> fitting(@Nullable String id, String algorithm) {
    return keys.stream()
        .filter(key -> id == null || key.getKeyId() == null || id.equals(key.getKeyId()))
        .filter(key -> algorithmsOf(key).contains(algorithm))
        .map(PublicJsonWebKey::getPublicKey)
        .collect(toList());
  }

  public int size() {
    return keys.size();
  }

  /** Why no token can be accepted with this set; null if one can. */
  public @Nullable String flaw() {
    if (!keys.isEmpty()) {
      return null;
    }
    return skipped.isEmpty()
        ? "it lists no key"
        : "each of its keys " + String.join(" or ", skipped);
  }

  /** One line, which is the same for the same keys in any order. */
  public String toJson() {
    return keys.stream()
        .map(key -> key.toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY))
        .sorted()
        .collect(Collectors.joining(",", "{\"keys\":[", "]}"));
  }

  /** Such as {@code 2 keys (a, b)}. */
  @Override
  public String toString() {
    String ids =
        keys.stream()
            .map(key -> Objects.toString(key.getKeyId(), "no id"))
            .collect(Collectors.joining(", ", " (", ")"));
    return (keys.isEmpty() ? "no key" : keys.size() + (keys.size() == 1 ? " key" : " keys") + ids)
        + (skipped.isEmpty() ? "" : ", besides what " + String.join(" or ", skipped));
  }
}
