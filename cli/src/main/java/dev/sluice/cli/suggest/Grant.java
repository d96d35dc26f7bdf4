package dev.sluice.cli.suggest;

import dev.sluice.cli.console.Words;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Principal;
import dev.sluice.text.Json;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** One suggested entry, with the needs that it meets. */
final class Grant {
  final String folder;
  final Permission permission;

  /** As a policy writes it. */
  final String principal;

  final List<Need> needs;

  /** Whether it reaches holders of a container role, who cannot be listed. */
  final boolean throughRole;

  Grant(
      String folder,
      Permission permission,
      String principal,
      List<Need> needs,
      boolean throughRole) {
    this.folder = folder;
    this.permission = permission;
    this.principal = principal;
    this.needs = needs;
    this.throughRole = throughRole;
  }

  long count() {
    RequestCount requests = new RequestCount();
    needs.forEach(need -> requests.add(need.request, need.count));
    return requests.total();
  }

  Set<String> users() {
    return needs.stream().map(need -> need.person).collect(Collectors.toCollection(TreeSet::new));
  }

  Json toJson() {
    return new Json()
        .put("folder", folder)
        .put("permission", permission.label())
        .put("to", principal)
        .put("users", users())
        .put("count", count());
  }

  String remark() {
    boolean group = !principal.startsWith(Principal.USER_PREFIX);
    return permission.label()
        + " for "
        + principal
        + ": needed "
        + Words.count(count(), "time")
        + (group ? ", by " + Words.some(users(), 5) : "")
        + (throughRole ? "; holders of the role who were not seen gain it too" : "");
  }
}
