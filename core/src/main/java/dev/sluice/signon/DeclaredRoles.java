package dev.sluice.signon;

import dev.sluice.name.Fold;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the policy's roles among a proxy's groups. Any other group counts for nothing. */
final class DeclaredRoles {
  private final List<String> roles;
  private final char separator;

  /** The parts of each role whose name holds the separator, as a distinguished name does. */
  private final Map<String, List<String>> inParts = new HashMap<>();

  DeclaredRoles(List<String> roles, @Nullable String separator) {
    this.roles = roles;
    this.separator = separator == null ? ',' : separator.charAt(0);
    for (String role : roles) {
      if (role.indexOf(this.separator) >= 0) {
        inParts.put(role, split(Fold.of(role)));
      }
    }
  }

  /** As the policy spells them. */
  Set<String> among(Collection<String> groups) {
    Set<String> folded = new HashSet<>();
    groups.forEach(group -> folded.add(Fold.of(group)));
    Set<String> held = new HashSet<>();
    for (String role : roles) {
      if (folded.contains(Fold.of(role))) {
        held.add(role);
      }
    }
    return held;
  }

  /**
   * The same for groups that are joined into one text. Some proxies leave a separator within a name
   * as it is, so such a role is also held if its parts stand in a row: a deny must not miss it.
   */
  Set<String> in(String list) {
    List<String> items = split(Fold.of(list));
    Set<String> held = among(items);
    inParts.forEach(
        (role, parts) -> {
          if (Collections.indexOfSubList(items, parts) >= 0) {
            held.add(role);
          }
        });
    return held;
  }

  /** A backslash escapes the separator and itself. Any other is text, as in {@code CORP\staff}. */
  private List<String> split(String list) {
    List<String> items = new ArrayList<>();
    StringBuilder item = new StringBuilder();
    for (int i = 0; i < list.length(); i++) {
      char c = list.charAt(i);
      char next = i + 1 < list.length() ? list.charAt(i + 1) : 0;
      if (c == separator) {
        items.add(item.toString().trim());
        item.setLength(0);
      } else if (c == '\\' && (next == separator || next == '\\')) {
        item.append(next);
        i++;
      } else {
        item.append(c);
      }
    }
    items.add(item.toString().trim());
    return items;
  }
}
