package dev.sluice.ldap;

import dev.sluice.ldap.LdapFailure.Kind;
import dev.sluice.policy.Directory;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.PartialResultException;
import org.jspecify.annotations.Nullable;

/**
 * One read of one server: everyone beneath the base, then the named groups and what they nest.
 * People in no group are read too, since a disabled one must not pass as PUBLIC.
 */
final class DirectoryReader {
  private static final List<String> GROUP_CLASSES =
      Arrays.asList(
          "group",
          "groupOfNames",
          "groupOfUniqueNames",
          "posixGroup",
          "groupOfMembers",
          "groupOfEntries",
          "groupOfURLs");
  private static final List<String> MEMBER_ATTRIBUTES =
      Arrays.asList("member", "uniquemember", "memberuid");

  /** What may follow the DN in a {@code uniqueMember}. */
  private static final Pattern UNIQUE_SUFFIX = Pattern.compile("#'[01]*'B$");

  private final Connection connection;
  private final LdapSettings settings;
  private final Consumer<String> warnings;
  private final AccountReader accounts;
  private final String[] entryAttributes;
  private final Draft draft;
  private final Rights rights;
  private final Domains domains;
  private final MissingMembers missing = new MissingMembers();

  /** By the key of each DN that was met. Null for one that is neither a person nor a group. */
  private final Map<String, Draft.@Nullable Member> known = new HashMap<>();

  /** A primary group lists none of the people who have it; each of them holds its number. */
  private final Map<String, List<Draft.Member>> byPrimaryGroup = new HashMap<>();

  private final Deque<Draft.Group> unread = new ArrayDeque<>();

  /** The DNs that have not been met yet, each with the groups that list it. */
  private final Map<String, List<Draft.Group>> strangers = new LinkedHashMap<>();

  private final Siblings siblings;
  private boolean sawAccountExpires;

  DirectoryReader(
      Connection connection, LdapSettings settings, Instant now, Consumer<String> warnings)
      throws NamingException, IOException {
    this.connection = connection;
    this.settings = settings;
    this.warnings = warnings;
    this.domains = new Domains(connection);
    this.accounts = new AccountReader(settings, domains, now);
    this.rights = new Rights(connection);
    this.draft = new Draft(warnings);
    List<String> attributes = accounts.attributes();
    attributes.addAll(MEMBER_ATTRIBUTES);
    Collections.addAll(attributes, "objectClass", "objectSid", "groupType", "memberURL");
    this.entryAttributes = attributes.toArray(new String[0]);
    this.siblings = new Siblings(connection, entryAttributes, System::nanoTime);
  }

  Directory read(List<String> groups) throws NamingException, IOException {
    readPeople();
    StringJoiner mistakes = new StringJoiner("; and ");
    for (String dn : groups) {
      try {
        requireGroup(dn);
      } catch (LdapFailure e) {
        mistakes.add(e.getMessage());
      }
    }
    if (mistakes.length() > 0) {
      throw new LdapFailure(Kind.GROUP, mistakes.toString());
    }
    while (!unread.isEmpty()) {
      readMembers(unread.remove());
      if (unread.isEmpty()) {
        readStrangers();
      }
    }
    missing.judge(known);
    // Every account in Active Directory has a state, so a hidden one shows by its absence.
    if (!domains.isActiveDirectory()) {
      rights.requireAccountStates();
    } else if (!sawAccountExpires) {
      throw new LdapFailure(
          Kind.PARTIAL,
          "the server shows nobody's accountExpires, so an expired account would pass; let the bind"
              + " account read it, and for a global catalog add it to the partial attribute set");
    }
    return draft.finish();
  }

  MissingMembers missing() {
    return missing;
  }

  private void readPeople() throws NamingException, IOException {
    List<String> attributes = accounts.attributes();
    attributes.addAll(MEMBER_ATTRIBUTES);
    try {
      connection.search(
          settings.base,
          accounts.filter(),
          attributes.toArray(new String[0]),
          entry -> {
            String key = Dn.key(entry.dn);
            // An entry that changes during a search may come twice.
            if (!hasMembers(entry) && !known.containsKey(key)) {
              known.put(key, addPerson(entry, key));
            }
          });
    } catch (NameNotFoundException | PartialResultException e) {
      throw new LdapFailure(
          Kind.BASE,
          "the base "
              + settings.base
              + " is not on this server, or is hidden from the bind account"
              + whatIsHere(),
          e);
    }
    if (!draft.hasPeople()) {
      throw new LdapFailure(
          Kind.BASE,
          "found nobody with a login beneath the base "
              + settings.base
              + "; check base, login-attributes and the bind account's rights");
    }
  }

  private String whatIsHere() throws NamingException {
    Entry server = connection.lookUp("", "namingContexts");
    String root = server == null ? null : server.value("namingcontexts");
    return root == null ? "" : "; it holds " + root;
  }

  private void requireGroup(String dn) throws NamingException, LdapFailure {
    Entry entry;
    try {
      entry = connection.lookUp(dn, entryAttributes);
    } catch (PartialResultException e) {
      throw new LdapFailure(
          Kind.GROUP, "the group " + dn + " is not on this server" + whatIsHere(), e);
    }
    if (entry == null) {
      throw new LdapFailure(
          Kind.GROUP,
          "there is no group " + dn + ", or it is hidden from the bind account; check its DN");
    }
    if (!Dn.key(entry.dn).equals(Dn.key(dn))) {
      throw new LdapFailure(
          Kind.GROUP, "the server spells the group " + dn + " as " + entry.dn + "; write that DN");
    }
    if (!(add(entry) instanceof Draft.Group)) {
      throw new LdapFailure(
          Kind.GROUP, dn + " is not a group, but has the classes " + entry.values("objectclass"));
    }
  }

  private void readMembers(Draft.Group group) throws NamingException, IOException {
    Entry entry = group.entry;
    rights.requireMembers(entry);
    if (domains.lacksMembersOf(entry)) {
      skipOrFail(
          group.dn + " is in another domain and is not universal, so this server lacks its members",
          "make it universal");
    }
    List<String> dns = connection.allValues(entry, "member");
    for (String unique : connection.allValues(entry, "uniquemember")) {
      dns.add(UNIQUE_SUFFIX.matcher(unique).replaceFirst(""));
    }
    dns.addAll(new DynamicGroup(entry, connection, rights).members(!dns.isEmpty()));
    dns.removeIf(String::isEmpty); // A groupOfNames must have a member, so an empty one has this.
    for (String dn : dns) {
      String key = Dn.key(dn);
      Draft.Member member = known.get(key);
      if (member != null) {
        group.members.add(member);
      } else if (!known.containsKey(key)) {
        strangers.computeIfAbsent(dn, first -> new ArrayList<>()).add(group);
      }
    }
    group.memberUids.addAll(connection.allValues(entry, "memberuid"));
    group.memberUids.removeIf(String::isEmpty);
    group.members.addAll(byPrimaryGroup.getOrDefault(numberOf(entry), Collections.emptyList()));
  }

  private void readStrangers() throws NamingException, LdapFailure {
    Map<String, Entry> found = siblings.read(strangers.keySet());
    for (Map.Entry<String, List<Draft.Group>> listed : strangers.entrySet()) {
      String key = Dn.key(listed.getKey());
      if (!known.containsKey(key)) {
        known.put(key, lookUp(listed.getKey(), found.get(key), listed.getValue().get(0)));
      }
      Draft.Member member = known.get(key);
      if (member != null) {
        listed.getValue().forEach(group -> group.members.add(member));
      }
    }
    strangers.clear();
  }

  private Draft.@Nullable Member lookUp(String dn, @Nullable Entry found, Draft.Group group)
      throws NamingException, LdapFailure {
    Entry entry;
    try {
      entry = found == null ? connection.lookUp(dn, entryAttributes) : found;
    } catch (PartialResultException e) {
      return foreign(dn, group);
    }
    if (entry == null) {
      missing.add(dn, group.dn);
      warnings.accept(missing.describe(dn));
      return null;
    }
    if (entry.has("objectclass", "foreignSecurityPrincipal")
        || entry.has("objectclass", "referral")) {
      return foreign(dn, group);
    }
    Draft.Member member = add(entry);
    if (member == null) {
      warnings.accept(group.dn + " lists " + dn + ", which is no group and has no login");
    }
    return member;
  }

  private Draft.@Nullable Member foreign(String dn, Draft.Group group) throws LdapFailure {
    skipOrFail(
        group.dn + " lists " + dn + ", which is in another domain or on another server",
        "read a global catalog");
    return null;
  }

  private void skipOrFail(String what, String remedy) throws LdapFailure {
    if (!settings.skipsForeignMembers) {
      throw new LdapFailure(
          Kind.PARTIAL, what + "; " + remedy + ", or accept the loss with foreign-members: skip");
    }
    warnings.accept(what);
  }

  private Draft.@Nullable Member add(Entry entry) {
    String key = Dn.key(entry.dn);
    if (known.get(key) == null) {
      if (hasMembers(entry)
          || GROUP_CLASSES.stream().anyMatch(name -> entry.has("objectclass", name))) {
        Draft.Group group = draft.addGroup(entry);
        unread.add(group);
        known.put(key, group);
      } else {
        known.put(key, addPerson(entry, key));
      }
    }
    return known.get(key);
  }

  private Draft.@Nullable Person addPerson(Entry entry, String key) {
    Directory.Account account = accounts.read(entry, key);
    if (account == null) {
      return null;
    }
    List<String> uids = entry.values(entry.value("uid") == null ? "samaccountname" : "uid");
    Draft.Person person = draft.addPerson(entry.dn, account, uids);
    sawAccountExpires |= entry.value("accountexpires") != null;
    rights.notePerson(entry, key);
    String rid = entry.value("primarygroupid");
    String primary = rid == null ? entry.value("gidnumber") : rid + " " + Domains.rootOf(key);
    if (primary != null) {
      byPrimaryGroup.computeIfAbsent(primary, number -> new ArrayList<>()).add(person);
    }
    return person;
  }

  /** As {@link #addPerson} spells it: the last part of the SID within its domain, or the gid. */
  private static String numberOf(Entry group) {
    String sid = group.value("objectsid");
    if (sid == null || sid.length() < 8) {
      return String.valueOf(group.value("gidnumber"));
    }
    int littleEndian = Integer.parseUnsignedInt(sid.substring(sid.length() - 8), 16);
    return Integer.toUnsignedString(Integer.reverseBytes(littleEndian))
        + " "
        + Domains.rootOf(Dn.key(group.dn));
  }

  private static boolean hasMembers(Entry entry) {
    for (String name : entry.names()) {
      if (MEMBER_ATTRIBUTES.contains(name) || name.startsWith("member;")) {
        return true;
      }
    }
    return false;
  }
}
