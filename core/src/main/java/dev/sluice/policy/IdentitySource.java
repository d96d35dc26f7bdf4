package dev.sluice.policy;

import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where an application's user comes from. */
public final class IdentitySource {
  /** The five sources. */
  public enum Kind {
    CONTAINER,
    APPLICATION,
    SESSION,
    HEADER,
    TOKEN
  }

  static final IdentitySource CONTAINER = new IdentitySource(Kind.CONTAINER, "");
  static final IdentitySource APPLICATION = new IdentitySource(Kind.APPLICATION, "");

  private static final List<String> FOR_HEADER =
      PolicyKeys.of("header trusted-proxies groups separator");

  private final Kind kind;
  private final String name;
  private final Networks trustedProxies;
  private final @Nullable String groups;
  private final @Nullable String separator;
  private final @Nullable TokenTerms token;

  private IdentitySource(Kind kind, String name) {
    this.kind = kind;
    this.name = name;
    trustedProxies = Networks.NONE;
    groups = null;
    separator = null;
    token = null;
  }

  /** For what a sign-on proxy sends. */
  private IdentitySource(Section source, @Nullable TokenTerms token) {
    this.token = token;
    if (token == null) {
      kind = Kind.HEADER;
      name = source.requireText("header", "X-Remote-User");
      source.require("trusted-proxies", "[127.0.0.1/32], or anyone could send it");
      groups = header(source.get("groups"));
    } else {
      kind = Kind.TOKEN;
      name = Objects.toString(header(source.get("token")), "");
      groups = source.text("groups");
    }
    trustedProxies = Networks.proxies(source.get("trusted-proxies"));
    separator = separator(source);
  }

  /** The folder is where relative file names start. A fleet's rules have none. */
  static IdentitySource read(Node node, @Nullable Path folder) {
    if (!node.isMap()) {
      String text = node.text();
      if ("token".equalsIgnoreCase(text)) {
        node.complain("write {token: Authorization, issuer: URL, audience: NAME, keys: FILE}");
        return CONTAINER;
      }
      if ("session".equalsIgnoreCase(text) || "header".equalsIgnoreCase(text)) {
        node.complain(
            "write {session: ATTRIBUTE.property} or {header: NAME, trusted-proxies: [ADDRESS]}");
        return CONTAINER;
      }
      String word = text == null ? null : node.choice(Arrays.asList("container", "application"));
      return "application".equals(word) ? APPLICATION : CONTAINER;
    }
    Section source = node.section(PolicyKeys.IDENTITY);
    if (source.has("token")) {
      if (source.has("header") || source.has("session")) {
        node.complain("an identity has one source; keep either token or the other");
      }
      return new IdentitySource(source, new TokenTerms(source, folder));
    }
    for (String key : PolicyKeys.IDENTITY) {
      if (source.has(key) && !key.equals("session") && !FOR_HEADER.contains(key)) {
        node.complain("\"" + key + "\" is for a token; add token: Authorization, or remove it");
      }
    }
    if (!source.has("session")) {
      return new IdentitySource(source, null);
    }
    if (FOR_HEADER.stream().anyMatch(source::has)) {
      node.complain("an identity has one source; keep either session or header");
    }
    return new IdentitySource(Kind.SESSION, source.requireText("session", "user"));
  }

  private static @Nullable String header(@Nullable Node node) {
    String name = node == null ? null : node.text();
    if (node != null && name != null && !RequestField.HEADER_NAME.matcher(name).matches()) {
      String example = node.key().equals("token") ? "Authorization" : "X-Forwarded-Groups";
      node.complain("\"" + node.key() + "\" takes a header's name, such as " + example);
    }
    return name;
  }

  private static @Nullable String separator(Section source) {
    Node node = source.get("separator");
    String text = node == null ? null : node.text();
    if (node != null && text != null && (text.length() != 1 || text.equals("\\"))) {
      node.complain("\"" + text + "\" cannot part groups; write one character, such as '|'");
    } else if (node != null && !source.has("groups")) {
      node.complain("\"separator\" parts groups, and none are read; add groups, or remove it");
    }
    return text;
  }

  public Kind kind() {
    return kind;
  }

  /** The header's name, or the session attribute with its property path. */
  public String name() {
    return name;
  }

  /** Only a token may have none, and then counts from anywhere. */
  public Networks trustedProxies() {
    return trustedProxies;
  }

  /** The header or the claim that lists the user's groups, if any does. */
  public @Nullable String groups() {
    return groups;
  }

  /** What stands between groups, if the policy says. */
  public @Nullable String separator() {
    return separator;
  }

  /** Null unless the kind is {@link Kind#TOKEN}. */
  public @Nullable TokenTerms token() {
    return token;
  }

  /** Whether a user can hold a role at all. If not, no rule on one ever matches. */
  public boolean suppliesRoles() {
    return kind == Kind.CONTAINER || kind == Kind.APPLICATION || groups != null;
  }

  /** Whether the application's own filters may yet sign the user in. */
  public boolean isEstablishedLate() {
    return kind == Kind.APPLICATION || kind == Kind.SESSION;
  }
}
