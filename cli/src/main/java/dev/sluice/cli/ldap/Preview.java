package dev.sluice.cli.ldap;

import dev.sluice.cli.access.UnknownLogins;
import dev.sluice.config.NodeSettings;
import dev.sluice.ldap.Changes;
import dev.sluice.ldap.Copy;
import dev.sluice.ldap.CopyStore;
import dev.sluice.ldap.LdapFailure;
import dev.sluice.ldap.LdapQuery;
import dev.sluice.policy.Directory;
import dev.sluice.policy.People;
import dev.sluice.policy.Policy;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a node would get from each of its servers now, and what that would change. */
final class Preview {
  final List<Server> servers = new ArrayList<>();
  final List<Group> groups = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** The node's copy. */
  final @Nullable Copy current;

  /** From the first server that could be read. */
  @Nullable Copy fresh;

  List<Changes.Change> changes = Collections.emptyList();
  @Nullable String sharpLoss;
  private boolean doubtful;
  private boolean obstructed;

  /** One server's answer. Exactly one of the copy and the failure is there. */
  static final class Server {
    final String url;
    @Nullable Copy copy;
    @Nullable LdapFailure failure;

    Server(String url) {
      this.url = url;
    }
  }

  /** One of the policy's groups. */
  static final class Group {
    final String name;
    final String dn;
    final int people;

    /** How many of those are refused outright. */
    final long refused;

    Group(String name, String dn, Directory directory) {
      this.name = name;
      this.dn = dn;
      BitSet members = directory.everyoneIn(directory.indexOf(dn));
      Instant now = Instant.now();
      people = members.cardinality();
      refused =
          members.stream().filter(i -> directory.accounts().get(i).refusalAt(now) != null).count();
    }
  }

  Preview(Policy policy, LdapQuery query) {
    current = nodesCopy(new CopyStore(NodeSettings.of(policy).audit().directory()));
    for (String url : query.servers()) {
      Server server = ask(query, url);
      servers.add(server);
      if (server.failure != null && server.failure.isWrongPassword()) {
        break;
      }
    }
    Copy read = fresh;
    if (read != null) {
      count(policy.rules().people(), read.directory());
      UnknownLogins.in(policy, read.directory()).forEach(typo -> warnings.add(typo.toString()));
    }
    if (read != null && current != null) {
      Changes found = new Changes(current, read, query.groups());
      changes = found.all();
      sharpLoss = found.sharpLoss();
    }
  }

  /** What would stop the node, though it did not stop this command. */
  void obstruct(String why) {
    obstructed = true;
    warnings.add(0, why);
  }

  boolean isSound() {
    return !obstructed
        && sharpLoss == null
        && !doubtful
        && servers.stream().allMatch(server -> server.failure == null);
  }

  private @Nullable Copy nodesCopy(CopyStore store) {
    try {
      return store.current();
    } catch (IOException e) {
      warnings.add(Causes.describe(e));
      return null;
    }
  }

  /** Every server is read, so that a broken spare is found before it is needed. */
  private Server ask(LdapQuery query, String url) {
    Server server = new Server(url);
    try {
      LdapQuery.Reading reading = query.readOnly(url, Clock.systemUTC());
      reading.requireGroupsOf(current);
      server.copy = reading.copy;
      if (fresh == null) {
        fresh = reading.copy;
        doubtful = !reading.doubts().isEmpty();
        reading.doubts().forEach(doubt -> warnings.add("someone may escape a deny: " + doubt));
        warnings.addAll(reading.warnings);
      } else if (!fresh.hash().equals(reading.copy.hash())) {
        warnings.add(url + " differs from the first server; if that lasts, check its replication");
      }
    } catch (LdapFailure e) {
      server.failure = e;
    }
    return server;
  }

  private void count(People people, Directory directory) {
    for (People.Group declared : people.groups()) {
      String dn = declared.inDirectory();
      if (dn != null) {
        Group group = new Group(declared.name(), dn, directory);
        groups.add(group);
        if (group.people == 0) {
          warnings.add(dn + " is empty, or its members are hidden from the bind account");
        }
      }
    }
  }
}
