package dev.sluice.ldap;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.audit.record.Hex;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import javax.naming.LimitExceededException;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.NoPermissionException;
import javax.naming.OperationNotSupportedException;
import javax.naming.PartialResultException;
import javax.naming.directory.InvalidSearchFilterException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;

/**
 * Reads entries that share a parent in one round trip. It is only a short cut: what it does not
 * find must be looked up by itself, which tells why.
 */
final class Siblings {
  /** For fewer, a search that no index serves could cost more than it saves. */
  private static final int FEWEST = 8;

  private static final int MOST = 50;

  /** How much longer than single look-ups the searches may take, in all. */
  private static final long MOST_NANOS_LOST = TimeUnit.SECONDS.toNanos(1);

  private final Connection connection;
  private final String[] attributes;
  private final LongSupplier nanoTime;
  private long nanosLost;
  private boolean refused;

  Siblings(Connection connection, String[] attributes, LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    this.connection = connection;
    this.attributes = attributes;
  }

  /** Some of these entries, by the keys of their DNs. */
  Map<String, Entry> read(Collection<String> dns) throws NamingException {
    Map<String, List<String>> filtersByParent = new HashMap<>();
    for (String dn : dns) {
      LdapName name = Dn.parse(dn);
      if (name != null && name.size() > 1) {
        filtersByParent
            .computeIfAbsent(name.getPrefix(name.size() - 1).toString(), first -> new ArrayList<>())
            .add(filterFor(name.getRdn(name.size() - 1)));
      }
    }
    Map<String, Entry> found = new HashMap<>();
    for (Map.Entry<String, List<String>> family : filtersByParent.entrySet()) {
      List<String> all = family.getValue();
      for (int from = 0; !refused && all.size() - from >= FEWEST; from += MOST) {
        String filter =
            "(|" + String.join("", all.subList(from, Math.min(all.size(), from + MOST))) + ")";
        try {
          search(family.getKey(), filter, found);
        } catch (NameNotFoundException | PartialResultException elsewhere) {
          break;
        } catch (LimitExceededException
            | NoPermissionException
            | OperationNotSupportedException
            | InvalidSearchFilterException unwilling) {
          refused = true;
        }
      }
    }
    return found;
  }

  /** Each entry that is found saves a round trip. Without an index, the search costs far more. */
  private void search(String parent, String filter, Map<String, Entry> found)
      throws NamingException {
    long began = nanoTime.getAsLong();
    connection.lookUp("", "1.1");
    long asked = nanoTime.getAsLong();
    int before = found.size();
    connection.searchBriefly(
        parent, filter, attributes, entry -> found.put(Dn.key(entry.dn), entry));
    long saved = (found.size() - before) * (asked - began);
    nanosLost += nanoTime.getAsLong() - began - saved;
    refused = nanosLost > MOST_NANOS_LOST;
  }

  /** Every byte is escaped, so that no name can change the filter. */
  private static String filterFor(Rdn name) {
    String digits = Hex.encode(name.getValue().toString().getBytes(UTF_8));
    return "(" + name.getType() + "=" + digits.replaceAll("..", "\\\\$0") + ")";
  }
}
