package dev.sluice.finder;

import dev.sluice.decision.Reason;
import dev.sluice.name.Names;
import dev.sluice.policy.Permission;
import dev.sluice.policy.SourceRule;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Several parameters make one name, in every combination of their values. */
final class JoinSource implements NameSource {
  /** A short query could otherwise be multiplied into megabytes of names. */
  private static final int MOST_CHARACTERS = 32 * 1024;

  private final int[] keys;
  private final NameDecoder decoder;
  private final Permission permission;

  JoinSource(SourceRule rule, NameDecoder decoder, FieldIndex index) {
    this.keys = rule.fields().stream().mapToInt(index::keyOf).toArray();
    this.decoder = decoder;
    this.permission = rule.permission();
  }

  @Override
  public void find(NameSearch search, List<RequestedName> names) {
    if (search.mustWaitForBody()) {
      return;
    }
    List<String> joined = Collections.singletonList("");
    for (int key : keys) {
      List<String> parts = search.values.of(key);
      if (joined.size() * parts.size() > FieldValues.MOST_NAMES) {
        names.add(RequestedName.unreadable(FieldValues.tooManyNames()));
        return;
      }
      if (parts.size() * length(joined) + joined.size() * length(parts) > MOST_CHARACTERS) {
        names.add(
            RequestedName.refused(
                null,
                Reason.TOO_LARGE,
                "the names that are joined from parts are limited to 32,768 characters together"));
        return;
      }
      if (!parts.isEmpty()) {
        joined =
            joined.stream()
                .flatMap(start -> parts.stream().map(part -> Names.join(start, part)))
                .collect(Collectors.toList());
      }
    }
    for (String value : joined) {
      if (!value.isEmpty()) {
        names.add(decoder.read(withoutLastSlash(value), permission));
      }
    }
  }

  private static long length(List<String> texts) {
    return texts.stream().mapToLong(String::length).sum();
  }

  /** A folder that comes without its item often ends in one. */
  private static String withoutLastSlash(String value) {
    return value.length() > 1 && value.endsWith("/")
        ? value.substring(0, value.length() - 1)
        : value;
  }
}
