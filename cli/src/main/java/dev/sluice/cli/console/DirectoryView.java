package dev.sluice.cli.console;

import dev.sluice.config.NodeSettings;
import dev.sluice.ldap.Copy;
import dev.sluice.ldap.CopyStore;
import dev.sluice.ldap.LdapFailure;
import dev.sluice.ldap.LdapQuery;
import dev.sluice.ldap.LdapSettings;
import dev.sluice.policy.Policy;
import dev.sluice.text.Causes;
import dev.sluice.text.Json;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A policy with its directory's people, and where they came from: the node's own copy, since that
 * is what the node decides by, or else the server. Nothing is written.
 */
public final class DirectoryView {
  public final Policy policy;
  private final @Nullable Copy copy;

  /** Null for the node's copy. */
  private final @Nullable String server;

  private final String caveat;

  /** Why the server could not be read, if it was tried. */
  private @Nullable LdapFailure failure;

  private DirectoryView(
      Policy policy, @Nullable Copy copy, @Nullable String server, String caveat) {
    this.policy = policy;
    this.copy = copy;
    this.server = server;
    this.caveat = caveat;
  }

  /** For questions about the rules, to which "everyone is refused" would be a wrong answer. */
  public static DirectoryView of(Policy policy) throws CannotRun {
    DirectoryView view = find(policy, true);
    String why = view.policy.rules().people().unavailable();
    if (why != null) {
      throw new CannotRun(why, view.failure);
    }
    return view;
  }

  /** For questions about the node, which refuses people when its copy has expired. */
  public static DirectoryView asOnNode(Policy policy) {
    return find(policy, false);
  }

  /** Such as "12s" or "3h". */
  public static String ageOf(Copy copy) {
    long seconds = Math.max(0, Duration.between(copy.readAt(), Instant.now()).toMillis() / 1000);
    if (seconds < 120) {
      return seconds + "s";
    }
    return seconds < 7200 ? seconds / 60 + "m" : seconds / 3600 + "h";
  }

  /** A sentence on the copy and its age; null if there is none. */
  public @Nullable String describe() {
    if (copy == null) {
      return null;
    }
    return (server == null
            ? "this node's copy of " + copy + ", read " + ageOf(copy) + " ago at " + copy.readAt()
            : copy + ", read just now from " + server)
        + caveat;
  }

  /** Has the member {@code directory}, if there is one. */
  public Json toJson() {
    if (copy == null) {
      return new Json();
    }
    Json directory =
        new Json()
            .put("source", server == null ? "node" : server)
            .put("read", copy.readAt())
            .put("age_seconds", Duration.between(copy.readAt(), Instant.now()).toMillis() / 1000)
            .put("hash", copy.hash());
    return new Json().put("directory", directory);
  }

  private static DirectoryView find(Policy policy, boolean replacesExpired) {
    LdapSettings settings = NodeSettings.of(policy).ldap();
    if (settings == null) {
      return policy.rules().people().directoryGroups().isEmpty()
          ? new DirectoryView(policy, null, null, "")
          : without(policy, policy.source() + " names LDAP groups, but the policy has no \"ldap\"");
    }
    LdapQuery query = new LdapQuery(settings, policy.rules());
    CopyStore store = new CopyStore(NodeSettings.of(policy).audit().directory());
    String objection;
    try {
      Copy own = store.current();
      objection = query.objectionTo(own, Instant.now());
      if (own != null && query.isAnsweredBy(own) && (objection == null || !replacesExpired)) {
        return with(
            policy, query, own, null, store.isHolding() ? "; a newer one is held back" : "");
      }
    } catch (IOException e) {
      objection = Causes.describe(e);
    }
    try {
      LdapQuery.Reading reading = query.read(null, Clock.systemUTC());
      return with(policy, query, reading.copy, reading.server, "; on this node, " + objection);
    } catch (LdapFailure e) {
      DirectoryView view =
          without(policy, objection + ", and the server cannot be read: " + e.getMessage());
      view.failure = e;
      return view;
    }
  }

  private static DirectoryView with(
      Policy policy, LdapQuery query, Copy copy, @Nullable String server, String caveat) {
    return new DirectoryView(
        policy.withRules(query.apply(policy.rules(), copy, Instant.now())), copy, server, caveat);
  }

  private static DirectoryView without(Policy policy, String why) {
    return new DirectoryView(
        policy.withRules(policy.rules().withoutDirectory(why)), null, null, "");
  }
}
