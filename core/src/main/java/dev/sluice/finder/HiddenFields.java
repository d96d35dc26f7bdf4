package dev.sluice.finder;

import dev.sluice.request.UnreadableRequest;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a page must not see of a request that is not permitted yet: all names but its dispatch's
 * own.
 */
public final class HiddenFields {
  private final NameFinder finder;
  private final FieldValues shown;

  HiddenFields(NameFinder finder, FieldValues shown) {
    this.finder = finder;
    this.shown = shown;
  }

  public boolean hidesParameter(String parameter, String value) {
    return hides(finder.scanner().indexOf(parameter), value);
  }

  public boolean hidesHeader(String name) {
    return finder.headers.stream().anyMatch(name::equalsIgnoreCase);
  }

  public boolean hidesQuery(@Nullable String query) {
    FieldValues all = new FieldValues();
    try {
      all.startScan();
      finder.scanner().scanQuery(query, finder.conventions.charset(), all);
    } catch (UnreadableRequest e) {
      return true;
    }
    return IntStream.range(0, all.size()).anyMatch(i -> hides(all.keyAt(i), all.valueAt(i)));
  }

  private boolean hides(int key, String value) {
    return key >= 0 && !shown.has(key, value);
  }
}
