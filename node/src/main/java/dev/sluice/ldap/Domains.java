package dev.sluice.ldap;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** The names of an Active Directory forest's domains. Any other directory has none. */
final class Domains {
  private static final int UNIVERSAL_GROUP = 8;

  private final boolean activeDirectory;
  private final @Nullable String ownRoot;
  private final Map<String, Entry> byRoot = new HashMap<>();

  Domains(Connection connection) throws NamingException, IOException {
    Entry server = connection.lookUp("", "configurationNamingContext", "defaultNamingContext");
    String configuration = server == null ? null : server.value("configurationnamingcontext");
    activeDirectory = configuration != null;
    String own = server == null ? null : server.value("defaultnamingcontext");
    ownRoot = own == null ? null : Dn.key(own);
    try {
      if (configuration != null) {
        connection.search(
            "CN=Partitions," + configuration,
            "(&(objectClass=crossRef)(nETBIOSName=*))",
            new String[] {"nCName", "nETBIOSName", "dnsRoot"},
            domain -> byRoot.put(Dn.key(String.valueOf(domain.value("ncname"))), domain));
      }
    } catch (NameNotFoundException expected) {
      // Each entry is then asked for its own DOMAIN\name.
    }
  }

  /** The {@code dc=} components at the end of a DN's key. */
  static String rootOf(String key) {
    int from = key.length();
    while (from > 0) {
      int start = key.lastIndexOf(',', from - 2) + 1;
      if (!key.startsWith("dc=", start)) {
        break;
      }
      from = start;
    }
    return key.substring(from);
  }

  boolean isActiveDirectory() {
    return activeDirectory;
  }

  /** A global catalog has another domain's groups, but the members of only the universal ones. */
  boolean lacksMembersOf(Entry group) {
    if (!activeDirectory || ownRoot == null || ownRoot.equals(rootOf(Dn.key(group.dn)))) {
      return false;
    }
    String type = group.value("grouptype");
    return type == null || (Long.parseLong(type) & UNIVERSAL_GROUP) == 0;
  }

  boolean areKnown() {
    return !byRoot.isEmpty();
  }

  /** The entry that describes the domain of a DN's key. */
  @Nullable Entry of(String key) {
    return byRoot.isEmpty() ? null : byRoot.get(rootOf(key));
  }
}
