package dev.sluice.finder;

import dev.sluice.decision.Reason;
import dev.sluice.policy.Conventions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keys that refuse a request: those under {@code forbid}, and {@code opaque} ones that have a
 * value.
 */
final class RefusedKeySource implements NameSource {
  private final List<String> forbidden;
  private final Map<Integer, String> opaque = new HashMap<>();

  RefusedKeySource(Conventions conventions, FieldIndex index) {
    forbidden = conventions.forbidden();
    conventions.opaque().forEach(key -> opaque.put(index.keyOf(FieldIndex.parameter(key)), key));
  }

  @Override
  public void find(NameSearch search, List<RequestedName> names) {
    for (int i = 0; i < search.values.size(); i++) {
      int key = search.values.keyAt(i);
      String value = search.values.valueAt(i);
      if (key < forbidden.size()) {
        names.add(
            RequestedName.refused(
                null, Reason.FORBIDDEN_PARAMETER, "forbid: " + forbidden.get(key)));
      } else if (opaque.containsKey(key) && !value.isEmpty()) {
        names.add(
            RequestedName.refused(
                value,
                Reason.OPAQUE_NAME,
                opaque.get(key) + " names a program by id, not by path"));
      }
    }
  }
}
