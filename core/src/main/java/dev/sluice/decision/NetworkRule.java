package dev.sluice.decision;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;

import dev.sluice.policy.App;
import dev.sluice.policy.Networks;
import dev.sluice.policy.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One {@code from}. It binds everyone, and no grant sets it aside. */
public final class NetworkRule {
  private final String place;
  private final Networks networks;
  private final String source;
  private final Verdict refusal;

  private NetworkRule(String place, Networks networks, String source) {
    this.place = place;
    this.networks = networks;
    this.source = source;
    this.refusal = Verdict.refusal(Reason.NETWORK_DENIED, toString());
  }

  static List<NetworkRule> of(App app) {
    Networks from = app.from();
    return from == null
        ? emptyList()
        : singletonList(new NetworkRule("app " + app.contextPath(), from, ""));
  }

  /** The place's own, and those of its templates. */
  public static List<NetworkRule> of(Place place) {
    List<NetworkRule> rules = new ArrayList<>();
    Networks own = place.from();
    if (own != null) {
      rules.add(new NetworkRule(place.name(), own, ""));
    }
    for (Place template : place.templates()) {
      Networks shared = template.from();
      if (shared != null) {
        rules.add(new NetworkRule(place.name(), shared, " (template " + template.name() + ")"));
      }
    }
    return rules.isEmpty() ? emptyList() : rules;
  }

  /** Of the first rule that does not hold. Null if all do, or if the question has no address. */
  static @Nullable Verdict refusalBy(List<NetworkRule> rules, Identity who) {
    String address = who.address();
    for (int i = 0; address != null && i < rules.size(); i++) {
      if (!rules.get(i).networks.contains(address)) {
        return rules.get(i).refusal;
      }
    }
    return null;
  }

  public String place() {
    return place;
  }

  public Networks networks() {
    return networks;
  }

  /** Such as {@code /admin: from [10.1.0.0/16]}. */
  @Override
  public String toString() {
    return place + ": from " + networks + source;
  }
}
