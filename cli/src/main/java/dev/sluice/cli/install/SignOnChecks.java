package dev.sluice.cli.install;

import static java.util.Collections.singletonList;

import dev.sluice.cli.access.DeadRole;
import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.status.Diagnosis;
import dev.sluice.config.NodeSettings;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.InventoryFile;
import dev.sluice.keys.KeyReader;
import dev.sluice.name.Fold;
import dev.sluice.policy.App;
import dev.sluice.policy.KeySource;
import dev.sluice.policy.Policy;
import dev.sluice.signon.KeySet;
import dev.sluice.text.Causes;
import dev.sluice.yaml.Problem;
import java.io.IOException;
import java.util.Collection;
import java.util.List;

/**
 * Checks that rules on roles can match, that tokens can be checked, and that addresses are true.
 */
final class SignOnChecks {
  private static final String REMOTE_IP_VALVE = "org.apache.catalina.valves.RemoteIpValve";

  private final Policy policy;
  private final Diagnosis diagnosis;

  SignOnChecks(Policy policy, Diagnosis diagnosis) {
    this.policy = policy;
    this.diagnosis = diagnosis;
  }

  void checkRoles() {
    for (DeadRole dead : DeadRole.in(policy.rules())) {
      if (dead.denies) {
        dead.apps.forEach(
            app -> diagnosis.problem("role", describe(dead, singletonList(app)), DeadRole.REMEDY));
      } else if (dead.isDeadEverywhere()) {
        diagnosis.note("role", describe(dead, dead.apps), DeadRole.REMEDY);
      }
    }
  }

  /** A running node reports on its own reads, so this is for one that is not running. */
  void checkKeys() {
    for (KeySource source : policy.rules().keySources()) {
      try {
        KeySet keys = KeyReader.read(source);
        if (keys.flaw() == null) {
          diagnosis.ok("keys", source + " has " + keys);
        } else {
          cannotUse(source + ": " + keys.flaw());
        }
      } catch (IOException e) {
        cannotUse(Causes.describe(e));
      }
    }
  }

  /** Tomcat may have replaced the caller's address before Sluice sees the request. */
  void checkAddresses(ServerXml server) {
    List<Tag> valves = server.named("Valve");
    valves.removeIf(valve -> !valve.attribute("className", "").equals(REMOTE_IP_VALVE));
    boolean credulous =
        valves.stream().anyMatch(valve -> valve.attribute("internalProxies", "").isEmpty());
    boolean proxied =
        !valves.isEmpty()
            || server.named("Connector").stream()
                .anyMatch(
                    connector -> Fold.of(connector.attribute("protocol", "")).contains("ajp"));
    for (Judge judge : new Rulebook(policy.rules()).judges()) {
      String app = judge.app().contextPath();
      boolean bound = proxied && isBoundByFrom(judge);
      boolean trusts = !judge.app().trustedProxies().isEmpty();
      if (bound && trusts && credulous) {
        diagnosis.problem(
            "from",
            "RemoteIpValve takes every private address for a proxy, so a caller at one can pass the \"from\" of "
                + app
                + " with a forged X-Forwarded-For",
            "set its internalProxies to your proxies alone");
      } else if (bound && !trusts && proxied) {
        diagnosis.problem(
            "from",
            "Tomcat is set up for a proxy, and "
                + app
                + " trusts none, so its \"from\" judges the proxy's address",
            "list the proxy under the app's trusted-proxies");
      }
    }
  }

  /** Folders belong to every app, but only a complete inventory can show that one binds nothing. */
  private boolean isBoundByFrom(Judge judge) {
    App app = judge.app();
    if (judge.networks().isEmpty()) {
      return false;
    }
    if (!HandlerApps.areAllOf(app)
        || !judge.networks().of("/").isEmpty()
        || policy.agent().entrypoints().stream()
            .anyMatch(each -> each.app().equals(app.contextPath()))) {
      return true;
    }
    try {
      AppPrograms known =
          new InventoryFile(NodeSettings.of(policy).audit().directory())
              .read()
              .of(app.contextPath());
      return known == null
          || known.caveat() != null
          || known.programs().stream()
              .anyMatch(each -> judge.networks().limitFolderOf(each.name()));
    } catch (IOException e) {
      // The check of the inventory says why it cannot be read.
      return true;
    }
  }

  private void cannotUse(String why) {
    diagnosis.problem(
        "keys",
        "the keys for tokens cannot be used: " + why,
        "check the identity's keys and ca-file, and that the issuer is up");
  }

  private String describe(DeadRole dead, Collection<String> apps) {
    return new Problem(policy.source(), dead.line, dead.describe(apps)).toString();
  }
}
