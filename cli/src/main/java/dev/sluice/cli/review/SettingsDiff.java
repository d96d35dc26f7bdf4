package dev.sluice.cli.review;

import dev.sluice.config.NodeSettings;
import dev.sluice.decision.NetworkRule;
import dev.sluice.ldap.LdapSettings;
import dev.sluice.name.Fold;
import dev.sluice.policy.AgentSettings;
import dev.sluice.policy.App;
import dev.sluice.policy.Conventions;
import dev.sluice.policy.Ending;
import dev.sluice.policy.Folders;
import dev.sluice.policy.IdentitySource;
import dev.sluice.policy.KeySource;
import dev.sluice.policy.Networks;
import dev.sluice.policy.People;
import dev.sluice.policy.Place;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Resource;
import dev.sluice.policy.TokenTerms;
import dev.sluice.yaml.Durations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells of the changes that no question about a user and a name would show. */
final class SettingsDiff {
  private SettingsDiff() {}

  static List<String> between(Policy old, Policy now) {
    List<String> changes = new ArrayList<>();
    for (App before : old.rules().apps()) {
      String app = before.contextPath();
      App after = now.rules().app(app);
      if (after == null) {
        changes.add(app + " is no longer guarded: anyone may run anything in it");
      } else {
        compare(app + ": ", settingsOf(before), settingsOf(after), changes);
        compareSources(app, before.conventions(), after.conventions(), changes);
      }
    }
    for (App app : now.rules().apps()) {
      if (old.rules().app(app.contextPath()) == null) {
        changes.add(
            app.contextPath()
                + " is now guarded, in "
                + modeOf(app)
                + " mode, with "
                + (app.onlyApproves()
                    ? "the approved code in " + app.approval()
                    : "the roots " + app.roots())
                + (app.from() == null ? "" : ", from " + app.from()));
      }
    }
    compare("", settingsOf(old), settingsOf(now), changes);
    compareDirectories(NodeSettings.of(old).ldap(), NodeSettings.of(now).ldap(), changes);
    return changes;
  }

  private static void compareDirectories(
      @Nullable LdapSettings old, @Nullable LdapSettings now, List<String> changes) {
    if (old != null && now != null) {
      compare("ldap.", old.byKey(), now.byKey(), changes);
    } else if (now != null) {
      changes.add("ldap is added: " + now.byKey().get("base") + " at " + now.byKey().get("url"));
    } else if (old != null) {
      changes.add("ldap is removed");
    }
  }

  private static void compareSources(
      String app, Conventions old, Conventions now, List<String> changes) {
    Set<String> before = sourcesOf(old);
    Set<String> after = sourcesOf(now);
    before.stream()
        .filter(source -> !after.contains(source))
        .forEach(source -> changes.add(app + ": names are no longer checked in " + source));
    after.stream()
        .filter(source -> !before.contains(source))
        .forEach(source -> changes.add(app + ": names are now checked in " + source));
  }

  /** Those of {@code names}. The short form is compared as a setting. */
  private static Set<String> sourcesOf(Conventions conventions) {
    return sorted(conventions.sources().stream().skip(conventions.parameters().isEmpty() ? 0 : 1));
  }

  private static void compare(
      String prefix, Map<String, Object> old, Map<String, Object> now, List<String> changes) {
    Set<String> keys = new LinkedHashSet<>(old.keySet());
    keys.addAll(now.keySet());
    for (String key : keys) {
      Object was = old.getOrDefault(key, "none");
      Object is = now.getOrDefault(key, "none");
      if (!was.equals(is)) {
        changes.add(prefix + key + " changes from " + was + " to " + is);
      }
    }
  }

  private static Map<String, Object> settingsOf(App app) {
    Conventions conventions = app.conventions();
    IdentitySource identity = app.identity();
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("mode", modeOf(app));
    settings.put("parameters", sorted(conventions.parameters().stream().map(Fold::of)));
    settings.put("path", Objects.toString(conventions.path(), "none"));
    settings.put("open", sorted(conventions.open().stream()));
    settings.put("unnamed", conventions.refusesUnnamed() ? "refuse" : "pass");
    settings.put("base", Objects.toString(conventions.format().base(), "none"));
    settings.put("strip", conventions.format().strip());
    settings.put("forbid", sorted(conventions.forbidden().stream().map(Fold::of)));
    settings.put("opaque", sorted(conventions.opaque().stream().map(Fold::of)));
    settings.put("entrypoints", sorted(app.entrypoints().stream()));
    settings.put("handlers", conventions.judgesHandlers());
    settings.put("origins", sorted(app.origins().stream()));
    settings.put("login-page", Objects.toString(app.loginPage(), "none"));
    settings.put("the reading of names", conventions.dialectName());
    conventions.dialect().describe(settings);
    settings.put("case", app.ignoresCase() ? "insensitive" : "sensitive");
    settings.put("identity", (lowerCase(identity.kind()) + " " + identity.name()).trim());
    settings.put("trusted-proxies", sorted(identity.trustedProxies().texts().stream()));
    describeSignOn(app, settings);
    settings.put("guest", Fold.of(Objects.toString(app.guest(), "none")));
    settings.put("permissions-table", Objects.toString(app.permissionsTable(), "none"));
    settings.put("charset", conventions.charset());
    settings.put("max-body", app.maxBody());
    settings.put("approved", Objects.toString(app.approval(), "none"));
    return settings;
  }

  private static void describeSignOn(App app, Map<String, Object> settings) {
    IdentitySource identity = app.identity();
    settings.put("identity.groups", Objects.toString(identity.groups(), "none"));
    settings.put("identity.separator", Objects.toString(identity.separator(), "none"));
    TokenTerms token = identity.token();
    if (token != null) {
      KeySource keys = token.keys();
      settings.put("identity.issuer", token.issuer());
      settings.put("identity.audience", sorted(token.audiences().stream()));
      settings.put("identity.user", token.userClaim());
      settings.put("identity.keys", keys.toString());
      settings.put("identity.ca-file", Objects.toString(keys.caFile(), "none"));
      settings.put("identity.refresh", Durations.spell(keys.refresh()));
      settings.put("identity.max-age", Durations.spell(keys.maxAge()));
    }
    if (app.listsProxies()) {
      settings.put("the app's trusted-proxies", sorted(app.trustedProxies().texts().stream()));
    }
    Networks from = app.from();
    if (from != null) {
      settings.put("from", sorted(from.texts().stream()));
    }
  }

  /** They bind everyone alike, so no user gains or loses by them. */
  private static void describeNetworks(Folders folders, Map<String, Object> settings) {
    List<Place> places = new ArrayList<>(folders.all());
    places.add(folders.fallback());
    for (Place place : places) {
      for (NetworkRule rule : NetworkRule.of(place)) {
        settings.merge(
            place.name() + ": from",
            sorted(rule.networks().texts().stream()).toString(),
            (one, other) -> one + " and " + other);
      }
    }
  }

  private static Map<String, Object> settingsOf(Policy policy) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("rules", NodeSettings.of(policy).rulesFromPostgres() ? "postgres" : "file");
    settings.put("audit.allowed", NodeSettings.of(policy).recordsAllowed());
    settings.put(
        "audit.on-failure", NodeSettings.of(policy).runsUnrecorded() ? "continue" : "refuse");

    describeNetworks(policy.rules().folders(), settings);
    People people = policy.rules().people();
    for (Ending ending : people.endings()) {
      // One that is yet to come changes no answer today.
      if (ending.member().countsAt(people.time())) {
        settings.put("the end of " + ending, ending.time());
      }
    }
    AgentSettings agent = policy.agent();
    settings.put(
        "agent.entrypoints", sorted(agent.entrypoints().stream().map(e -> e.app() + " " + e)));
    settings.put("other-apps", listOrAny(policy.rules().otherApps()));
    settings.put("agent.processes.commands", listOrAny(agent.commands()));
    settings.put("agent.background", agent.refusesBackground() ? "refuse" : "allow");
    for (Resource resource : agent.resources()) {
      settings.merge(
          ("the protection of the " + lowerCase(resource.kind()) + " " + resource.target()).trim(),
          "roots "
              + sorted(resource.roots().stream())
              + " paths "
              + sorted(resource.paths().stream())
              + viaOf(resource),
          (one, other) -> one + " and " + other);
    }
    return settings;
  }

  private static Object listOrAny(@Nullable List<String> items) {
    return items == null ? "any" : sorted(items.stream());
  }

  private static String viaOf(Resource resource) {
    return resource.isViaAnyRequest()
        ? ""
        : " via "
            + sorted(
                Stream.concat(
                    resource.via().stream(),
                    Stream.of("entrypoints").filter(way -> resource.isViaEntrypoints())));
  }

  private static String modeOf(App app) {
    return app.observes() ? "observe" : "enforce";
  }

  private static String lowerCase(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  private static Set<String> sorted(Stream<?> items) {
    return items.map(Object::toString).collect(Collectors.toCollection(TreeSet::new));
  }
}
