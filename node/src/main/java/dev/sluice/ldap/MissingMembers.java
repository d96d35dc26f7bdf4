package dev.sluice.ldap;

import dev.sluice.ldap.LdapFailure.Kind;
import dev.sluice.policy.Directory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The DNs that groups list and the server does not show. A server answers alike for what is
 * deleted, renamed and hidden, so only the DN tells what it was. A deleted person must not fail the
 * read, which would keep them in; a lost group must, since its members would escape a deny.
 */
final class MissingMembers {
  /** For each DN, a group that lists it. */
  private final Map<String, String> listedBy = new LinkedHashMap<>();

  private final List<String> doubts = new ArrayList<>();

  void add(String dn, String group) {
    listedBy.putIfAbsent(dn, group);
  }

  /** Judges each by the DNs of the people and groups that were read, given by their keys. */
  void judge(Map<String, Draft.@Nullable Member> known) throws LdapFailure {
    if (listedBy.isEmpty()) {
      return;
    }
    Set<String> peoplesPlaces = new HashSet<>();
    Set<String> peoplesNames = new HashSet<>();
    Set<String> groupsPlaces = new HashSet<>();
    known.forEach(
        (key, member) -> {
          if (member instanceof Draft.Person) {
            peoplesPlaces.add(placeOf(key));
            peoplesNames.add(nameOf(key));
          } else if (member != null) {
            groupsPlaces.add(placeOf(key));
          }
        });
    for (String dn : listedBy.keySet()) {
      String key = Dn.key(dn);
      boolean likePerson = key.startsWith("uid=") || peoplesPlaces.contains(placeOf(key));
      boolean likeGroup = groupsPlaces.contains(placeOf(key));
      // Such as cn=nobody, which fills a group that may not be empty.
      boolean placeholder = parentOf(key).isEmpty();
      if (likeGroup && !likePerson) {
        throw lostGroup(dn);
      } else if (peoplesNames.contains(nameOf(key))) {
        doubts.add(describe(dn) + ", and may be a person who has been moved");
      } else if (likeGroup || !(likePerson || placeholder)) {
        doubts.add(describe(dn) + ", and may be a group");
      }
    }
  }

  /** Those that were left out, though they do not look like a deleted person. */
  List<String> doubts() {
    return doubts;
  }

  void requireNoGroupOf(Directory earlier) throws LdapFailure {
    for (String dn : listedBy.keySet()) {
      if (earlier.indexOf(dn) >= 0) {
        throw lostGroup(dn);
      }
    }
  }

  String describe(String dn) {
    return listedBy.get(dn) + " lists " + dn + ", which is gone or hidden from the bind account";
  }

  /** Of a DN's key. Empty if it has one component. */
  static String parentOf(String key) {
    return key.substring(Math.min(key.length(), nameOf(key).length() + 1));
  }

  private static String nameOf(String key) {
    int end = 0;
    while (end < key.length() && key.charAt(end) != ',') {
      end += key.charAt(end) == '\\' ? 2 : 1;
    }
    return key.substring(0, Math.min(end, key.length()));
  }

  /** The key without the entry's own name, such as {@code cn=,ou=groups,dc=example}. */
  private static String placeOf(String key) {
    return key.substring(0, key.indexOf('=') + 1) + "," + parentOf(key);
  }

  private LdapFailure lostGroup(String dn) {
    return new LdapFailure(
        Kind.GROUP,
        describe(dn)
            + "; the members of such a nested group would escape a deny, so let the bind account see it, or correct or remove that value");
  }
}
