package dev.sluice.finder;

import dev.sluice.policy.RequestField;
import dev.sluice.request.ScanKeys;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Numbers the fields that an app's sources read: as the scanner does, and then the headers. */
final class FieldIndex {
  private static final List<RequestField.Kind> ORDER =
      Arrays.asList(
          RequestField.Kind.PARAMETER,
          RequestField.Kind.JSON,
          RequestField.Kind.XML,
          RequestField.Kind.HEADER);

  private final List<String> flags;
  private final List<RequestField> fields;

  FieldIndex(List<String> flags, Collection<RequestField> wanted) {
    this.flags = flags;
    this.fields =
        wanted.stream()
            .distinct()
            .sorted(Comparator.comparing(field -> ORDER.indexOf(field.kind())))
            .collect(Collectors.toList());
  }

  static RequestField parameter(String key) {
    return new RequestField(RequestField.Kind.PARAMETER, key);
  }

  /** Negative if no source reads it. */
  int keyOf(RequestField field) {
    int index = fields.indexOf(field);
    return index < 0 ? Integer.MIN_VALUE : flags.size() + index;
  }

  List<String> keysOf(RequestField.Kind kind) {
    return fields.stream()
        .filter(field -> field.kind() == kind)
        .map(RequestField::key)
        .collect(Collectors.toList());
  }

  int firstHeader() {
    return flags.size() + fields.size() - keysOf(RequestField.Kind.HEADER).size();
  }

  ScanKeys scanKeys() {
    return new ScanKeys(
        flags,
        keysOf(RequestField.Kind.PARAMETER),
        keysOf(RequestField.Kind.JSON),
        keysOf(RequestField.Kind.XML));
  }
}
