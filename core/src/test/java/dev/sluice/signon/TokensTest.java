package dev.sluice.signon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Reason;
import dev.sluice.policy.Policy;
import dev.sluice.policy.TestPolicies;
import dev.sluice.testing.TestClock;
import dev.sluice.testing.TestIssuer;
import dev.sluice.testing.server.Disk;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TokensTest {
  private static final TestIssuer ISSUER = new TestIssuer("one", "RS256");
  private static final TestIssuer OTHER = new TestIssuer("one", "RS256");
  private static final long START = 1_800_000_000;
  private static final String FOR_US = "'iss':'" + TestIssuer.URL + "','aud':'shop'";
  private static final String VALID = FOR_US + ",'exp':1800000300";
  private static final String ANN = "{" + VALID + ",'sub':'ann'}";
  private static final List<String> ROLES = List.of("staff", "Temps", "a,b", "7");

  private KeySet keys = keys(TestIssuer.keySet(ISSUER));
  private long now = START;
  private int misses;

  @ParameterizedTest
  @ValueSource(strings = {"RS256", "PS256", "ES256", "EdDSA"})
  void eachKindOfPublicKeyWorks(String algorithm) {
    TestIssuer issuer = new TestIssuer("k", algorithm);
    keys = keys(TestIssuer.keySet(ISSUER, issuer));
    assertThat(outcome("", issuer.sign(ANN))).isEqualTo("ann []");
    assertThat(outcome("", new TestIssuer("k", algorithm).sign(ANN)))
        .endsWith("signature is wrong");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'aud':'shop','exp':1800000300                                   | names no issuer
          'iss':'https://sso.example.com/','aud':'shop','exp':1800000300  | issuer is https://sso.example.com/, not https://sso.example.com
          'iss':'https://sso.example.com','exp':1800000300                | names no audience
          'iss':'https://sso.example.com','aud':'shop2','exp':1800000300  | audience is shop2, not shop
          'iss':'https://sso.example.com','aud':[],'exp':1800000300       | audience is [], not shop
          'iss':'https://sso.example.com','aud':['a','shop'],'exp':1800000300 | ann []
          US                                    | has no expiry
          US,'exp':null                         | has no expiry
          US,'exp':'1800000300'                 | exp is not a time in seconds
          US,'exp':1800000300000                | exp is not a time in seconds
          US,'exp':1800000300.5                 | ann []
          US,'exp':1799999941                   | ann []
          US,'exp':1799999940                   | expired at 2027-01-15T07:59:00Z
          US,'exp':1800000300,'nbf':1800000060  | ann []
          US,'exp':1800000300,'nbf':1800000061  | not valid until 2027-01-15T08:01:01Z; check both clocks
          US,'exp':1800000300,'iat':1800000061  | check both clocks
          US,'exp':1,'exp':1800000300           | is malformed
          US,'exp':1800000300,'events':{}       | signs nobody in
          """)
  void issuerAudienceAndExpiryAreAllRequired(String claims, String expected) {
    assertThat(outcome("", ISSUER.sign("{'sub':'ann'," + claims.replace("US", FOR_US) + "}")))
        .endsWith(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          groups: groups             | 'groups':['STAFF','temps','other']            | ann [staff, Temps]
          groups: groups             | 'groups':'staff'                              | ann [staff]
          groups: groups             | 'groups':['x,staff','a,b',7]                  | ann [a,b, 7]
          groups: groups             | 'roles':['staff']                             | ann []
          groups: scp, separator: ' '| 'scp':'read staff'                            | ann [staff]
          user: sub                  | 'groups':['staff'],'hasgroups':true           | ann []
          groups: realm_access.roles | 'realm_access':{'roles':['staff']}            | ann [staff]
          groups: a.my.client.roles  | 'a':{'my.client':{'roles':['staff']}}         | ann [staff]
          groups: 'https://x.org/g'  | 'https://x.org/g':['staff']                   | ann [staff]
          groups: realm_access       | 'realm_access':{'roles':['Temps']}            | realm_access is not a list of names
          groups: groups.names       | 'groups':[{'names':'Temps'}]                  | groups is not an object
          groups: groups             | 'groups':['staff',['Temps']]                  | groups is not a list of names
          groups: groups             | '_claim_names':{'groups':'src1'}              | a deny could be missed
          groups: groups             | 'groups':['staff'],'hasgroups':true           | a deny could be missed
          groups: org.teams          | '_claim_names':{'org':'src1'}                 | a deny could be missed
          groups: groups             | 'groups':[],'_claim_names':{'address':'src1'} | ann []
          user: person.login         | 'person':{'login':'bob'}                      | bob []
          user: name                 | 'name':''                                     | no user's name in name
          user: name                 | 'name':['bob']                                | no user's name in name
          user: name                 | 'name':'bob '                                 | no user's name in name
          user: email                | 'email':'a@b.c','email_verified':true         | a@b.c []
          user: email                | 'email':'a@b.c','email_verified':false        | may be someone else's
          """)
  void theUserAndTheGroupsComeFromClaims(String keys, String claims, String expected) {
    assertThat(outcome(keys, ISSUER.sign("{" + VALID + ",'sub':'ann'," + claims + "}")))
        .endsWith(expected);
  }

  static Stream<Arguments> forgeries() throws GeneralSecurityException {
    String[] good = ISSUER.sign(ANN).split("\\.");
    String byHash = TestIssuer.part("{'alg':'HS256','kid':'one'}") + "." + good[1];
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(ISSUER.publicKeyBytes(), "HmacSHA256"));
    return Stream.of(
        Arguments.of(
            TestIssuer.part("{'alg':'none'}") + "." + good[1] + ".", "public-key algorithm"),
        Arguments.of(TestIssuer.part("{}") + "." + good[1] + "." + good[2], "public-key algorithm"),
        Arguments.of(
            byHash + "." + TestIssuer.encode(mac.doFinal(byHash.getBytes(UTF_8))),
            "public-key algorithm"),
        Arguments.of(good[0] + "." + good[1] + ".", "signature is wrong"),
        Arguments.of(
            good[0] + "." + TestIssuer.part(ANN.replace("ann", "ada")) + "." + good[2],
            "signature is wrong"),
        Arguments.of(
            OTHER.sign("{'alg':'RS256','jwk':" + OTHER.key() + "}", ANN), "signature is wrong"),
        Arguments.of(
            OTHER.sign("{'alg':'RS256','kid':'x','jku':'https://localhost/keys'}", ANN), "key id"),
        Arguments.of(ISSUER.sign("{'alg':'ES256','kid':'one'}", ANN), "key id and algorithm"),
        Arguments.of(ISSUER.sign("{'alg':'RS256','crit':['x'],'x':1}", ANN), "extension"),
        Arguments.of(ISSUER.sign("{'alg':'RS256','kid':7}", ANN), "malformed"),
        Arguments.of(ISSUER.sign("[]"), "malformed"),
        Arguments.of(
            ISSUER.sign("{'alg':" + "[".repeat(10_000) + "]".repeat(10_000) + "}", ANN),
            "malformed"),
        Arguments.of("a.b.c.d.e", "encrypted"),
        Arguments.of("Basic YW5uOmFubg==", "not a signed JWT"),
        Arguments.of(ISSUER.sign(ANN) + ", Bearer x", "not a signed JWT"),
        Arguments.of("a".repeat(40_000), "more than"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("forgeries")
  void aForgeryIsRefusedWithoutBeingQuoted(String token, String why) {
    SignOn signOn = signOn("");
    assertThat(signOn.ofToken(ISSUER.sign(ANN)).user()).isEqualTo("ann");
    Identity who = signOn.ofToken(token);
    assertThat(who.user()).isNull();
    assertThat(who.mayBeGuest()).isFalse();
    assertThat(who.refusal().rule()).contains(why).doesNotContain("eyJ", "YW5u");
  }

  @Test
  void aSignatureOfZerosIsWrong() {
    TestIssuer issuer = new TestIssuer("k", "ES256");
    keys = keys(TestIssuer.keySet(issuer));
    String token = issuer.sign(ANN).replaceFirst("[^.]*$", TestIssuer.encode(new byte[64]));
    assertThat(outcome("", token)).endsWith("signature is wrong");
  }

  @Test
  void noChangeOfOneCharacterMakesAnotherUser() {
    SignOn signOn = signOn("");
    String token = ISSUER.sign(ANN);
    Random random = new Random(26);
    for (int i = 0; i < 500; i++) {
      // The last character has bits that no decoder reads.
      int at = random.nextInt(token.length() - 1);
      char other = (char) ((token.charAt(at) + 1 + random.nextInt(255)) % 256);
      assertThat(signOn.ofToken(token.substring(0, at) + other + token.substring(at + 1)).user())
          .as("%d to %s", at, other)
          .isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Bearer ", "bearer  ", " BEARER "})
  void theSchemeIsOptional(String scheme) {
    assertThat(outcome("", scheme + ISSUER.sign(ANN))).isEqualTo("ann []");
  }

  @Test
  void anAcceptedTokenEndsAtItsExpiry() {
    SignOn signOn = signOn("");
    String token = ISSUER.sign(ANN);
    Identity first = signOn.ofToken(token);
    now = START + 359;
    assertThat(signOn.ofToken(token)).as("it is not verified again").isSameAs(first);
    now++;
    assertThat(signOn.ofToken(token).refusal().rule()).contains("expired");
  }

  @Test
  void anAcceptedTokenEndsWithItsKey() {
    SignOn signOn = signOn("");
    String token = ISSUER.sign(ANN);
    assertThat(signOn.ofToken(token).user()).isEqualTo("ann");
    assertThat(misses).isZero();
    keys = keys(TestIssuer.keySet(OTHER));
    assertThat(signOn.ofToken(token).user()).isNull();
    assertThat(misses).isOne();
    keys = null;
    assertThat(signOn.ofToken(token).refusal().reason()).isEqualTo(Reason.DIRECTORY_UNAVAILABLE);
  }

  @Test
  void badTokensPushNothingOutOfTheCache() {
    SignOn signOn = signOn("");
    String token = ISSUER.sign(ANN);
    Identity first = signOn.ofToken(token);
    for (int i = 0; i < 500; i++) {
      assertThat(signOn.ofToken("x".repeat(16_000) + i).user()).isNull();
    }
    assertThat(signOn.ofToken(token)).isSameAs(first);
  }

  @Test
  void theCacheIsBoundedAndKeepsWhatIsInUse() {
    AcceptedTokens cache = new AcceptedTokens(keys);
    AcceptedTokens.Accepted ann = new AcceptedTokens.Accepted(Identity.of("ann"), Instant.MAX);
    String padding = "x".repeat(4096);
    cache.put("busy", ann);
    for (int i = 0; i < 3000; i++) {
      cache.put(padding + i, ann);
      assertThat(cache.get("busy")).isSameAs(ann);
    }
    long kept = IntStream.range(0, 3000).filter(i -> cache.get(padding + i) != null).count();
    assertThat(kept).isBetween(1L, 2L * AcceptedTokens.MOST_CHARACTERS / padding.length());
  }

  @Test
  void aClaimThatNoUserHasIsNoticed() {
    SignOn signOn = signOn("groups: grops");
    signOn.ofToken(ISSUER.sign(ANN));
    assertThat(signOn.neverGetsGroups()).isFalse();
    signOn.ofToken(ISSUER.sign(ANN.replace("ann", "bob")));
    assertThat(signOn.neverGetsGroups()).isTrue();
    signOn.ofToken(ISSUER.sign(ANN.replace("}", ",'grops':[]}")));
    assertThat(signOn.neverGetsGroups()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'use':'sig','alg':'RS256',   | ann []
          'x5c':['not a certificate'], | ann []
          'alg':'RS512',               | key id and algorithm
          'use':'enc',                 | key id and algorithm
          'key_ops':['encrypt'],       | key id and algorithm
          """)
  void aKeyIsUsedOnlyAsItSays(String members, String expected) {
    keys = keys("{" + members.replace('\'', '"') + ISSUER.key().substring(1));
    assertThat(outcome("", ISSUER.sign(ANN))).endsWith(expected);
  }

  @Test
  void aWeakOrSecretKeyIsLeftOut() {
    String weak = new TestIssuer("weak", "RS256", 1024).key();
    assertThat(
            keys("{\"keys\":[" + weak + ",{\"kty\":\"oct\",\"k\":\"c2VjcmV0\"},{\"kty\":\"new\"}]}")
                .flaw())
        .contains("fewer than 2048 bits", "shared secret", "malformed");
    assertThat(keys("{\"keys\":[" + weak + "," + ISSUER.key() + "]}"))
        .hasToString("1 key (one), besides what has fewer than 2048 bits");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                  | it is empty
          {"keys":[{"kty":"RSA"               | may be cut short
          <html>                              | not one whole JSON object
          -----BEGIN PUBLIC KEY-----          | it is PEM
          {"jwks_uri":"https://a.example/k"}  | whose keys are at https://a.example/k
          {"keys":{}}                         | no list of "keys"
          {"keys":[1]}                        | not an object
          {"keys":[{"kty":"EC","d":"AA"}]}    | private key
          """)
  void whatIsNoSetOfKeysSaysWhatItIs(String text, String why) {
    assertThatThrownBy(() -> KeySet.parse(text)).hasMessageContaining(why);
  }

  private static KeySet keys(String text) {
    return Disk.call(() -> KeySet.parse(text));
  }

  private String outcome(String more, String token) {
    Identity who = signOn(more).ofToken(token);
    return who.isAnonymous()
        ? who.refusal().rule()
        : who.user() + " " + ROLES.stream().filter(who::hasRole).toList();
  }

  private SignOn signOn(String more) {
    Policy policy =
        TestPolicies.read(
            "apps: {/app: {profile: handlers, identity: "
                + TestIssuer.identity("https://localhost/keys", more)
                + "}}");
    KeySupply supply =
        new KeySupply() {
          @Override
          public KeySet current() {
            return keys;
          }

          @Override
          public void missed() {
            misses++;
          }
        };
    return new SignOn(
        policy.rules().app("/app").identity(),
        ROLES,
        supply,
        new TestClock(() -> Instant.ofEpochSecond(now)));
  }
}
