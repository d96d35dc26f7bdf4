package dev.sluice.cli.suggest;

import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.decision.Reason;
import dev.sluice.text.Json;
import dev.sluice.text.Labelled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Attempts that get no grant, grouped so that a person can review each group at once. */
final class Ungranted {
  /** Why no grant is suggested. */
  enum Kind implements Labelled {
    OUTSIDE_ROOTS(
        "Outside the roots. If programs are deployed there, add the folder to the app's roots."),
    DENIED(
        "Denied on purpose. To permit someone, add them to the grant beside that deny, which must stay to keep others out. If it names them, take out only their name. If the rule is an only, add them to it."),
    NO_BASE(
        "Names with no leading slash. Give the app base: / (or the folder that they start from), and ask again."),
    ANONYMOUS(
        "Nobody was signed in. List the path or action under the app's open, or set its guest or identity."),
    UNLISTED("Not in the app's inventory, so these are no programs, or are gone."),
    DISABLED("The directory has these accounts as disabled or expired, which no grant changes."),
    NETWORK(
        "From outside the networks, which no grant changes. If they are meant to come in, add theirs to that from. If it is a proxy's address, check trusted-proxies."),
    SIGN_ON(
        "Their token or their proxy's headers were refused. 'sluice audit search --reason not_authenticated' says why."),
    PROTECTED(
        "Kept from a protected resource. If the program is trusted, add its folder to that entry's roots, and check its via."),
    UNAPPROVED(
        "Code that is not approved, which no grant changes. If it belongs to the release, run sluice approve again."),
    UNKNOWN_HANDLER(
        "Handlers that Sluice cannot name, and refuses whatever is granted. 'sluice audit search --reason unknown_handler' says why."),
    NEEDS_MORE("A grant on the folder would not be enough, or not be safe."),
    UNREADABLE(
        "Malformed or unreadable, which no grant changes. Check where the app says that names are, and its strip.");

    final String advice;

    Kind(String advice) {
      this.advice = advice;
    }
  }

  /** Attempts of one kind at one place. */
  static final class Group {
    final Kind kind;
    final String app;
    final String place;
    final String why;
    final Set<String> users = new TreeSet<>();
    final Set<String> programs = new TreeSet<>();
    private final RequestCount requests = new RequestCount();

    private Group(Kind kind, String app, String place, String why) {
      this.kind = kind;
      this.app = app;
      this.place = place;
      this.why = why;
    }

    Json toJson() {
      return new Json()
          .put("kind", kind.label())
          .put("app", app)
          .put("place", place)
          .put("why", why)
          .put("users", users)
          .put("programs", programs)
          .put("count", count());
    }

    long count() {
      return requests.total();
    }
  }

  private final Map<List<Object>, Group> groups = new LinkedHashMap<>();
  private final RequestCount attempts = new RequestCount();

  void add(Kind kind, Need need, String why) {
    String folder = need.name().contains("/") ? RuleBoundaries.parentOf(need.name()) : "/";
    String place = folder.equals("/") ? need.name() : folder;
    add(
        new Group(kind, need.app().contextPath(), place, why),
        need.person,
        need.question.name,
        need.request,
        need.count);
  }

  void add(PastRequest request, long count) {
    Group group = new Group(kindOf(request), request.app, request.reason, "");
    add(group, request.caller(), request.subject(), request, count);
  }

  private static Kind kindOf(PastRequest request) {
    if (request.refusedSignOn) {
      return Kind.SIGN_ON;
    }
    if (request.reason.equals(Reason.NETWORK_DENIED.label())) {
      return Kind.NETWORK;
    }
    if (request.reason.equals(Reason.UNKNOWN_HANDLER.label())) {
      return Kind.UNKNOWN_HANDLER;
    }
    if (request.reason.equals(Reason.UNAPPROVED_CODE.label())) {
      return Kind.UNAPPROVED;
    }
    return request.reason.equals(Reason.PROTECTED_RESOURCE.label())
        ? Kind.PROTECTED
        : Kind.UNREADABLE;
  }

  /** By kind, and then the commonest first. */
  List<Group> groups() {
    List<Group> all = new ArrayList<>(groups.values());
    all.sort(Comparator.<Group, Kind>comparing(g -> g.kind).thenComparingLong(g -> -g.count()));
    return all;
  }

  long attempts() {
    return attempts.total();
  }

  private void add(Group like, String user, String program, PastRequest request, long count) {
    Group group =
        groups.computeIfAbsent(Arrays.asList(like.kind, like.app, like.place, like.why), k -> like);
    group.users.add(user);
    group.programs.add(program);
    group.requests.add(request, count);
    attempts.add(request, count);
  }
}
