package dev.sluice.ldap;

import dev.sluice.policy.Directory;
import dev.sluice.policy.Rules;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** What one policy needs from a directory, and how to get it. */
public final class LdapQuery {
  private final LdapSettings settings;
  private final List<String> groups;

  public LdapQuery(LdapSettings settings, Rules rules) {
    this.settings = settings;
    this.groups = rules.people().directoryGroups();
  }

  public LdapSettings settings() {
    return settings;
  }

  /** The DNs of the groups that the policy names. */
  public List<String> groups() {
    return groups;
  }

  /** Whether the copy holds all that this asks for, however old it is. */
  public boolean isAnsweredBy(Copy copy) {
    return copy.scope.equals(settings.scope())
        && groups.stream().allMatch(dn -> copy.directory().indexOf(dn) >= 0);
  }

  /** The first moment at which the copy is too old to use. */
  public Instant expiryOf(Copy copy) {
    return copy.readAt().plus(settings.maxAge());
  }

  /** Why the copy cannot be used at that time; null if it can. */
  public @Nullable String objectionTo(@Nullable Copy copy, Instant now) {
    if (copy == null || !isAnsweredBy(copy)) {
      return "there is no copy of the directory for this policy";
    }
    return now.isBefore(expiryOf(copy))
        ? null
        : "the directory's copy, read at " + copy.readAt() + ", is older than max-age";
  }

  /** The rules as they stand at that time, with the copy if it can be used. */
  public Rules apply(Rules rules, @Nullable Copy copy, Instant now) {
    String objection = objectionTo(copy, now);
    return copy == null || objection != null
        ? rules.withoutDirectory(String.valueOf(objection)).at(now)
        : rules.with(copy.directory()).at(now);
  }

  /**
   * Reads the first server that gives a whole answer.
   *
   * @param preferred tried first, so that a node does not swing between replicas that differ
   */
  public Reading read(@Nullable String preferred, Clock clock) throws LdapFailure {
    List<String> servers = servers();
    servers.sort(Comparator.comparing(server -> !server.equals(preferred)));
    StringJoiner causes = new StringJoiner(" | ");
    LdapFailure.Kind furthest = LdapFailure.Kind.CONNECTION;
    for (String server : servers) {
      try {
        return readOnly(server, clock);
      } catch (LdapFailure e) {
        causes.add(server + ": " + e.getMessage());
        furthest = e.kind().compareTo(furthest) > 0 ? e.kind() : furthest;
        if (e.isWrongPassword() || Thread.currentThread().isInterrupted()) {
          break;
        }
      }
    }
    throw new LdapFailure(furthest, causes.toString());
  }

  public List<String> servers() {
    return settings.urls.stream()
        .map(LdapUrl::toString)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Reads one of the {@link #servers}. */
  public Reading readOnly(String server, Clock clock) throws LdapFailure {
    List<String> warnings = new ArrayList<>();
    Instant began = clock.instant();
    try (Connection connection =
            Connection.open(settings, settings.urls.get(servers().indexOf(server)));
        Deadline deadline = Deadline.after(settings.syncTimeout, connection)) {
      DirectoryReader reader;
      Directory directory;
      try {
        reader = new DirectoryReader(connection, settings, began, warnings::add);
        directory = reader.read(groups);
      } catch (NamingException | IOException | RuntimeException e) {
        deadline.requireKept();
        throw e;
      }
      return new Reading(
          CopyFormat.copyOf(directory, settings.scope(), began),
          server,
          warnings,
          reader.missing());
    } catch (NamingException | IOException | IllegalArgumentException e) {
      throw Failures.of(e, settings);
    }
  }

  /** A whole answer from one server. */
  public static final class Reading {
    public final Copy copy;
    public final String server;

    /** Members that were left out, and accounts that cannot be trusted. */
    public final List<String> warnings;

    private final MissingMembers missing;

    Reading(Copy copy, String server, List<String> warnings, MissingMembers missing) {
      this.missing = missing;
      this.copy = copy;
      this.server = server;
      this.warnings = Collections.unmodifiableList(warnings);
    }

    /** Members that were left out, and may yet exist and so escape a deny. */
    public List<String> doubts() {
      return Collections.unmodifiableList(missing.doubts());
    }

    /** Fails if a member that cannot be found was a group in the earlier copy. */
    public void requireGroupsOf(@Nullable Copy earlier) throws LdapFailure {
      if (earlier != null) {
        missing.requireNoGroupOf(earlier.directory());
      }
    }
  }
}
