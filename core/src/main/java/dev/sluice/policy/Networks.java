package dev.sluice.policy;

import static java.util.Collections.emptyList;
import static java.util.stream.Collectors.toList;

import dev.sluice.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list of networks, as {@code from} and {@code trusted-proxies} give them. */
public final class Networks {
  static final Networks NONE = new Networks(emptyList(), 0);

  private final List<Network> all;
  private final int line;

  private Networks(List<Network> all, int line) {
    this.all = Frozen.list(all);
    this.line = line;
  }

  /** Reads a {@code from}. Null if there is none. */
  static @Nullable Networks from(@Nullable Node node) {
    return node == null
        ? null
        : read(node, "\"from\" lists no network, so nobody could come in; add one, or remove it");
  }

  static Networks proxies(@Nullable Node node) {
    return node == null
        ? NONE
        : read(node, "no proxy is trusted, so nobody could sign in; add the proxy's address");
  }

  private static Networks read(Node node, String ifEmpty) {
    List<Node> items = Texts.nodes(node);
    if (items.isEmpty()) {
      node.complain(ifEmpty);
    }
    List<Network> networks = new ArrayList<>();
    for (Node item : items) {
      String text = item.text();
      Network network = text == null ? null : Network.parse(text);
      if (network != null) {
        networks.add(network);
      } else if (text != null) {
        item.complain("\"" + text + "\" is not an address; write one such as 192.0.2.0/24");
      }
    }
    return new Networks(networks, node.line());
  }

  Networks and(Networks more) {
    List<Network> both = new ArrayList<>(all);
    both.addAll(more.all);
    return new Networks(both, line);
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  /** False for text that is no address. */
  public boolean contains(String address) {
    byte[] bytes = all.isEmpty() ? null : Network.literal(address);
    for (int i = 0; bytes != null && i < all.size(); i++) {
      if (all.get(i).contains(bytes)) {
        return true;
      }
    }
    return false;
  }

  public int line() {
    return line;
  }

  /** As the policy writes them. */
  public List<String> texts() {
    return all.stream().map(Network::toString).collect(toList());
  }

  @Override
  public String toString() {
    return all.toString();
  }
}
