package dev.sluice.policy;

import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Where an application's user comes from. */
public final class IdentitySource {
  /** The four sources. */
  public enum Kind {
    CONTAINER,
    APPLICATION,
    SESSION,
    HEADER
  }

  static final IdentitySource CONTAINER =
      new IdentitySource(Kind.CONTAINER, "", Collections.emptyList());
  static final IdentitySource APPLICATION =
      new IdentitySource(Kind.APPLICATION, "", Collections.emptyList());

  private final Kind kind;
  private final String name;
  private final List<Network> trustedProxies;

  private IdentitySource(Kind kind, String name, List<Network> trustedProxies) {
    this.kind = kind;
    this.name = name;
    this.trustedProxies = Frozen.list(trustedProxies);
  }

  static IdentitySource read(Node node) {
    if (!node.isMap()) {
      String text = node.text();
      if ("session".equalsIgnoreCase(text) || "header".equalsIgnoreCase(text)) {
        node.complain(
            "write {session: ATTRIBUTE.property} or {header: NAME, trusted-proxies: [ADDRESS]}");
        return CONTAINER;
      }
      String word = text == null ? null : node.choice(Arrays.asList("container", "application"));
      return "application".equals(word) ? APPLICATION : CONTAINER;
    }
    Section source = node.section(PolicyKeys.IDENTITY);
    if (source.has("session")) {
      if (source.has("header") || source.has("trusted-proxies")) {
        node.complain("an identity has one source; keep either session or header");
      }
      return new IdentitySource(
          Kind.SESSION, source.requireText("session", "user"), Collections.emptyList());
    }
    return new IdentitySource(
        Kind.HEADER, source.requireText("header", "X-Remote-User"), proxies(source));
  }

  private static List<Network> proxies(Section source) {
    Node list = source.require("trusted-proxies", "[127.0.0.1/32], or anyone could send it");
    List<Network> proxies = new ArrayList<>();
    for (Node proxy : source.list("trusted-proxies")) {
      String text = proxy.text();
      Network network = text == null ? null : Network.parse(text);
      if (network != null) {
        proxies.add(network);
      } else if (text != null) {
        proxy.complain("\"" + text + "\" is not an address; write one such as 192.0.2.0/24");
      }
    }
    if (list != null && list.isList() && list.list().isEmpty()) {
      list.complain("no proxy is trusted, so nobody could sign in; add the proxy's address");
    }
    return proxies;
  }

  public Kind kind() {
    return kind;
  }

  /** The header's name, or the session attribute with its property path. */
  public String name() {
    return name;
  }

  /** As the policy writes them. */
  public List<String> trustedProxies() {
    return trustedProxies.stream().map(Network::toString).collect(Collectors.toList());
  }

  public boolean trusts(String peerAddress) {
    return trustedProxies.stream().anyMatch(network -> network.contains(peerAddress));
  }

  /** Whether the application's own filters may yet sign the user in. */
  public boolean isEstablishedLate() {
    return kind == Kind.APPLICATION || kind == Kind.SESSION;
  }
}
