package dev.sluice.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Identity;
import dev.sluice.event.Event;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says in a record who asked for what. */
public final class RequestEvents {
  /** The field that gives the permission for each name in {@code also}, with blanks between. */
  public static final String ALSO_PERMISSIONS = "also_permissions";

  /** As many as a record lists. It counts the rest. */
  static final int MOST_OTHER_NAMES = 16;

  /** A JSON Web Token, which is a password for as long as it lasts. */
  private static final Pattern TOKEN =
      Pattern.compile("(?<![\\w-])eyJ[\\w-]++\\.[\\w-]++\\.[\\w-]++");

  private RequestEvents() {}

  /** For a request that is in no guarded app. */
  static Event.Builder of(String kind, RequestSummary summary, Policy policy, Checkpoint at) {
    return Event.of(kind)
        .checkpoint(at.label)
        .client(summary.client)
        .method(summary.method)
        .path(withoutTokens(summary.path))
        .app(summary.contextPath)
        .user(summary.likelyUser)
        .policy(policy.hash());
  }

  static Event.Builder of(String kind, RequestSummary summary, Visit visit, Checkpoint at) {
    Policy policy = visit.app().policy();
    Event.Builder event = of(kind, summary, policy, at).app(visit.settings().contextPath());
    if (visit.user.address() != null) {
      event.client(visit.user.address());
    }
    Identity who = visit.user.who();
    if (!who.isAnonymous()) {
      List<String> roles = new ArrayList<>(policy.rules().people().roles());
      roles.removeIf(role -> !who.hasRole(role));
      return event.user(who.user()).roles(roles);
    }
    String guest = who.mayBeGuest() ? visit.settings().guest() : null;
    return summary.likelyUser == null ? event.user(guest).guest(guest != null) : event;
  }

  /** The other names are listed with the permission that each needs, unless all need only read. */
  static Event.Builder about(Event.Builder event, JudgedName name, List<JudgedName> others) {
    if (name.requested.name() != null) {
      event
          .program(withoutTokens(name.requested.name()))
          .permission(name.requested.permission().label());
    }
    if (others.isEmpty()) {
      return event;
    }
    if (others.stream().anyMatch(other -> other.requested.permission() == Permission.WRITE)) {
      event.extra(
          ALSO_PERMISSIONS,
          others.stream()
              .limit(MOST_OTHER_NAMES)
              .map(other -> other.requested.permission().label())
              .collect(Collectors.joining(" ")));
    }
    return event.also(
        others.stream()
            .map(other -> withoutTokens(requireNonNull(other.requested.name())))
            .collect(Collectors.toList()));
  }

  /** The request's further names that the test picks. */
  static List<JudgedName> others(Visit visit, JudgedName name, Predicate<JudgedName> wanted) {
    if (visit.names.all().size() == 1) {
      return Collections.emptyList();
    }
    Set<List<@Nullable Object>> seen = new HashSet<>();
    seen.add(keyOf(name));
    return visit.names.all().stream()
        .filter(
            other -> other.requested.name() != null && wanted.test(other) && seen.add(keyOf(other)))
        .collect(Collectors.toList());
  }

  private static String withoutTokens(String text) {
    return text.contains("eyJ") ? TOKEN.matcher(text).replaceAll("(token)") : text;
  }

  private static List<@Nullable Object> keyOf(JudgedName name) {
    return Arrays.asList(name.requested.name(), name.requested.permission());
  }
}
