package dev.sluice.policy;

import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a signed token must say, and whose keys must have signed it. */
public final class TokenTerms {
  private final String issuer;
  private final List<String> audiences;
  private final String userClaim;
  private final KeySource keys;

  TokenTerms(Section identity, @Nullable Path folder) {
    issuer = identity.requireText("issuer", "https://sso.example.com, as the token's iss has it");
    Node audience =
        identity.require("audience", "CLIENT-ID, or a token for any other application would do");
    audiences = Texts.of(audience);
    if (audience != null && Texts.nodes(audience).isEmpty()) {
      audience.complain("\"audience\" lists none; give the client's id at the issuer");
    }
    userClaim = Objects.toString(identity.text("user"), "sub");
    keys = new KeySource(identity, folder);
  }

  public String issuer() {
    return issuer;
  }

  /** The token must be for one of these. */
  public List<String> audiences() {
    return audiences;
  }

  public String userClaim() {
    return userClaim;
  }

  public KeySource keys() {
    return keys;
  }
}
