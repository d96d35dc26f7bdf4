package dev.sluice.finder;

import dev.sluice.decision.Reason;
import dev.sluice.name.Names;
import dev.sluice.name.UrlPattern;
import dev.sluice.policy.Permission;
import java.util.List;

/** A part of the URL path is a name. */
final class PatternSource implements NameSource {
  private final UrlPattern pattern;
  private final NameDecoder decoder;
  private final Permission permission;

  PatternSource(UrlPattern pattern, NameDecoder decoder, Permission permission) {
    this.pattern = pattern;
    this.decoder = decoder;
    this.permission = permission;
  }

  @Override
  public void find(NameSearch search, List<RequestedName> names) {
    String path = search.path();
    if (path.length() > 2 * Names.MAX_LENGTH) {
      // Matching can take time by the square of the length.
      names.add(
          RequestedName.refused(
              null,
              Reason.TOO_LARGE,
              "a URL path is limited to " + 2 * Names.MAX_LENGTH + " characters"));
      return;
    }
    List<String> values = pattern.namesIn(path, FieldValues.MOST_NAMES);
    if (values.size() > FieldValues.MOST_NAMES) {
      names.add(RequestedName.unreadable(FieldValues.tooManyNames()));
      return;
    }
    for (int i = 0; i < values.size(); i++) {
      names.add(decoder.readFromPath(values.get(i), permission));
    }
  }
}
