package dev.sluice.cli.sas;

import dev.sluice.cli.console.YamlScalar;
import dev.sluice.policy.Permission;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Writes a site as a policy for people to read and keep. */
final class PolicyText {
  private static final String DEFAULT =
      "\n# The export lacks the repository's own template. These are its stock settings.\n"
          + "default:\n"
          + "  read: {grant: [SASUSERS], deny: [PUBLIC]}\n"
          + "  write: {grant: [SASUSERS], deny: [PUBLIC]}\n";

  private PolicyText() {}

  static String apps(String context, List<String> roots) {
    return "# Imported from SAS metadata by sluice sas import.\n"
        + "version: 1\n\napps:\n"
        + YamlScalar.key(context)
        + "\n    profile: sas9\n"
        + "    # Only programs beneath these run. List no folder in which users can save programs.\n"
        + ("    roots: " + YamlScalar.list(roots) + "\n");
  }

  static String people(Site site) {
    StringBuilder users = new StringBuilder();
    for (Who person : site.population.persons()) {
      String logins = person.logins.isEmpty() ? "" : "logins: " + YamlScalar.list(person.logins);
      users.append(YamlScalar.key(person.name)).append(" {").append(logins).append("}\n");
    }
    StringBuilder groups = new StringBuilder();
    for (Who group : site.population.groups()) {
      groups.append(YamlScalar.key(group.name)).append(' ');
      groups.append(YamlScalar.list(group.members)).append('\n');
    }
    return section("users:", users)
        + section("groups:", groups)
        + (site.unrestricted.isEmpty()
            ? ""
            : "\nunrestricted: " + YamlScalar.list(site.unrestricted) + "\n");
  }

  /** Places whose "by ACT" entries are the same share one template. */
  static String folders(Site site) {
    Map<String, String> templateNames = new HashMap<>();
    StringBuilder templates = new StringBuilder();
    StringBuilder folders = new StringBuilder();
    for (ImportedPlace place : site.places()) {
      folders.append(YamlScalar.key(place.path)).append('\n');
      String template = rules(place, true);
      if (!template.isEmpty()) {
        String name = "ACT " + (templateNames.size() + 1);
        if (templateNames.putIfAbsent(template, name) == null) {
          templates.append(YamlScalar.key(name)).append('\n').append(template);
        }
        folders.append("    templates: [").append(templateNames.get(template)).append("]\n");
      }
      folders.append(rules(place, false));
    }
    return section("# The export does not name its templates. Rename these.\ntemplates:", templates)
        + DEFAULT
        + section("folders:", folders);
  }

  private static String rules(ImportedPlace place, boolean byTemplate) {
    StringBuilder rules = new StringBuilder();
    for (Permission permission : Permission.values()) {
      StringJoiner rule = new StringJoiner(", ", "    " + permission.label() + ": {", "}\n");
      rule.setEmptyValue("");
      for (boolean granted : new boolean[] {true, false}) {
        List<String> named = place.named(permission, granted, byTemplate);
        if (!named.isEmpty()) {
          rule.add((granted ? "grant: " : "deny: ") + YamlScalar.list(named));
        }
      }
      rules.append(rule);
    }
    return rules.toString();
  }

  private static String section(String heading, CharSequence body) {
    return body.length() == 0 ? "" : "\n" + heading + "\n" + body;
  }
}
