package dev.sluice.ldap;

import dev.sluice.audit.record.Hex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.naming.NamingEnumeration;
import javax.naming.NamingException;
import javax.naming.directory.Attribute;
import javax.naming.directory.SearchResult;
import org.jspecify.annotations.Nullable;

/** An entry as a server sent it. Attributes are named in lower case. */
final class Entry {
  final String dn;
  private final Map<String, List<String>> attributes = new HashMap<>();

  Entry(SearchResult result) throws NamingException {
    dn = result.getNameInNamespace();
    NamingEnumeration<? extends Attribute> all = result.getAttributes().getAll();
    while (all.hasMore()) {
      Attribute attribute = all.next();
      List<String> values = new ArrayList<>(attribute.size());
      for (int i = 0; i < attribute.size(); i++) {
        Object value = attribute.get(i);
        values.add(value instanceof byte[] ? Hex.encode((byte[]) value) : String.valueOf(value));
      }
      attributes.put(attribute.getID().toLowerCase(Locale.ROOT), values);
    }
  }

  Set<String> names() {
    return attributes.keySet();
  }

  /** Binary values are in hexadecimal. */
  List<String> values(String attribute) {
    return attributes.getOrDefault(attribute, Collections.emptyList());
  }

  @Nullable String value(String attribute) {
    List<String> values = values(attribute);
    return values.isEmpty() ? null : values.get(0);
  }

  boolean has(String attribute, String value) {
    for (String each : values(attribute)) {
      if (each.equalsIgnoreCase(value)) {
        return true;
      }
    }
    return false;
  }
}
