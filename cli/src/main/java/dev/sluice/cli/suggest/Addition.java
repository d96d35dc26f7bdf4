package dev.sluice.cli.suggest;

import dev.sluice.cli.console.YamlScalar;
import dev.sluice.text.Escapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is to be added beneath one key of a policy: further keys, or the items of a list. */
final class Addition {
  final Map<String, Addition> members = new TreeMap<>();
  final List<String> items = new ArrayList<>();

  /** Comments, to stand above the key. */
  final List<String> remarks = new ArrayList<>();

  /** Whether it is written on one line, however deep it is. */
  boolean onOneLine;

  Addition at(String key) {
    return members.computeIfAbsent(key, k -> new Addition());
  }

  /** As one value in brackets. */
  String inline() {
    if (members.isEmpty()) {
      return "[" + YamlScalar.joined(items) + "]";
    }
    return members.entrySet().stream()
        .map(member -> YamlScalar.of(member.getKey()) + ": " + member.getValue().inline())
        .collect(Collectors.joining(", ", "{", "}"));
  }

  /** As a member of an indented map. Each line has its line feed before it. */
  String indented(String key, String indent) {
    StringBuilder lines = new StringBuilder();
    remarks.forEach(remark -> lines.append('\n').append(comment(remark, indent)));
    lines.append('\n').append(indent).append(YamlScalar.of(key)).append(':');
    if (onOneLine || members.values().stream().allMatch(member -> member.members.isEmpty())) {
      return lines.append(' ').append(inline()).toString();
    }
    members.forEach((name, member) -> lines.append(member.indented(name, indent + "  ")));
    return lines.toString();
  }

  /** Its own remarks and those of all beneath it. */
  Stream<String> allRemarks() {
    return Stream.concat(remarks.stream(), members.values().stream().flatMap(Addition::allRemarks));
  }

  static String comment(String remark, String indent) {
    return indent + "# " + Escapes.terminal(remark);
  }
}
