package dev.sluice.ldap;

import dev.sluice.ldap.LdapFailure.Kind;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import javax.naming.NamingException;

/**
 * Tells an attribute that an entry lacks from one that is hidden from the reader. A server leaves
 * out both without a word, but a filter on a hidden one is undefined, and so is its negation.
 */
final class Rights {
  /**
   * Each has a value of its syntax to compare with, and the class that an entry needs to hold it.
   */
  private static final String[][] STATE_ATTRIBUTES = {
    {"pwdAccountLockedTime", "000001010000Z", ""},
    {"pwdEndTime", "000001010000Z", ""},
    {"nsAccountLock", "TRUE", ""},
    {"shadowExpire", "1", "shadowAccount"},
    {"krbPrincipalExpiration", "000001010000Z", "krbPrincipalAux"}
  };

  private static final String[][] MEMBER_ATTRIBUTES = {
    {"groupOfNames", "member"},
    {"groupOfMembers", "member"},
    {"groupOfEntries", "member"},
    {"groupOfUniqueNames", "uniqueMember"},
    {"posixGroup", "memberUid"},
    {"groupOfURLs", "memberURL"}
  };

  private static final int MOST_SAMPLES = 200;

  private final Connection connection;

  /**
   * One of each kind beneath each parent: rights mostly go by subtree, and to ask of all is slow.
   */
  private final Map<String, Entry> samples = new LinkedHashMap<>();

  Rights(Connection connection) {
    this.connection = connection;
  }

  void notePerson(Entry person, String key) {
    if (samples.size() < MOST_SAMPLES) {
      StringBuilder kind = new StringBuilder();
      for (String[] state : STATE_ATTRIBUTES) {
        kind.append(mayHold(person, state[2]) ? '+' : '-');
      }
      samples.putIfAbsent(kind + MissingMembers.parentOf(key), person);
    }
  }

  void requireAccountStates() throws NamingException, LdapFailure {
    Set<String> notInSchema = new HashSet<>();
    for (Entry person : samples.values()) {
      for (String[] state : STATE_ATTRIBUTES) {
        String attribute = state[0];
        if (!notInSchema.contains(attribute)
            && mayHold(person, state[2])
            && !isShownOrAbsent(person, attribute)) {
          if (connection.knows(person.dn, attribute, state[1])) {
            throw hidden(attribute, person, "a disabled or expired account would pass");
          }
          notInSchema.add(attribute);
        }
      }
    }
  }

  /** Whether the filter is true or false of someone, and so names nothing that is hidden. */
  boolean maySearchBy(String filter) throws NamingException {
    for (Entry person : samples.values()) {
      if (connection.matches(person.dn, "(|" + filter + "(!" + filter + "))")) {
        return true;
      }
    }
    return false;
  }

  void requireMembers(Entry group) throws NamingException, LdapFailure {
    for (String[] kind : MEMBER_ATTRIBUTES) {
      if (group.has("objectclass", kind[0]) && !isShownOrAbsent(group, kind[1])) {
        throw hidden(kind[1], group, "its members would escape a deny");
      }
    }
  }

  private static boolean mayHold(Entry person, String neededClass) {
    return neededClass.isEmpty()
        || person.has("objectclass", neededClass)
        || person.has("objectclass", "extensibleObject")
        || person.values("objectclass").isEmpty();
  }

  private boolean isShownOrAbsent(Entry entry, String attribute) throws NamingException {
    return entry.names().stream()
            .anyMatch(name -> name.split(";", 2)[0].equalsIgnoreCase(attribute))
        || connection.matches(entry.dn, "(!(" + attribute + "=*))");
  }

  private static LdapFailure hidden(String attribute, Entry entry, String harm) {
    return new LdapFailure(
        Kind.PARTIAL,
        attribute
            + " of "
            + entry.dn
            + " is hidden from the bind account, so "
            + harm
            + "; let it read and search that attribute");
  }
}
