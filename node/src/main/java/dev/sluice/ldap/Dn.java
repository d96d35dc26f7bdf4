package dev.sluice.ldap;

import dev.sluice.name.Fold;
import dev.sluice.yaml.Node;
import java.util.List;
import java.util.StringJoiner;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;
import org.jspecify.annotations.Nullable;

/** Distinguished names, by which a policy refers to entries in a directory. */
public final class Dn {
  private Dn() {}

  /** The node's text; an empty string if it is missing, or after a complaint. */
  public static String read(@Nullable Node node) {
    String text = node == null ? null : node.text();
    if (node == null || text == null) {
      return "";
    }
    LdapName name = parse(text);
    if (name == null || name.isEmpty()) {
      node.complain(
          "\""
              + text
              + "\" is not a distinguished name; write it whole and in single quotes, such as"
              + " 'ou=Sales\\, East,dc=example,dc=com'");
      return "";
    }
    return text;
  }

  /** Null if the text is not a distinguished name. */
  public static @Nullable LdapName parse(String text) {
    try {
      return new LdapName(text);
    } catch (InvalidNameException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return null; // The JDK throws the latter two for a broken escape.
    }
  }

  /** The same for spellings that differ in case, in escapes, or in blanks round the separators. */
  public static String key(String dn) {
    LdapName name = isPlain(dn) ? null : parse(dn);
    if (name == null) {
      return Fold.of(dn);
    }
    StringJoiner key = new StringJoiner(",");
    List<Rdn> rdns = name.getRdns();
    for (int i = rdns.size() - 1; i >= 0; i--) {
      key.add(rdns.get(i).toString());
    }
    return Fold.of(key.toString());
  }

  /** Only a short cut: most names need no parsing, and a large directory has a great many. */
  private static boolean isPlain(String dn) {
    char previous = ',';
    char separator = ',';
    for (int i = 0; i < dn.length(); i++) {
      char c = dn.charAt(i);
      if (c == ',' || c == '=') {
        if (c == separator || previous == ' ') {
          return false;
        }
        separator = c;
      } else if (c == ' ' ? previous == separator : !isPlain(c)) {
        return false;
      }
      previous = c;
    }
    return previous != ' ';
  }

  private static boolean isPlain(char c) {
    return Character.isLetterOrDigit(c) || c == '-' || c == '.' || c == '_';
  }
}
