package dev.sluice.finder;

import dev.sluice.policy.Dialect;
import dev.sluice.policy.Permission;
import dev.sluice.policy.RequestField;
import dev.sluice.policy.SourceRule;
import dev.sluice.request.UnreadableRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each value of some fields is a name. */
final class FieldSource implements NameSource {
  private final List<RequestField> fields;
  private final int[] keys;
  private final NameDecoder decoder;
  private final Permission permission;
  private final boolean inDocument;
  private final boolean inHeader;
  private final Dialect dialect;

  FieldSource(SourceRule rule, NameDecoder decoder, FieldIndex index, Dialect dialect) {
    this.keys = rule.fields().stream().mapToInt(index::keyOf).toArray();
    this.decoder = decoder;
    this.permission = rule.permission();
    this.inDocument = rule.fields().get(0).isInDocument();
    this.inHeader = rule.fields().get(0).kind() == RequestField.Kind.HEADER;
    this.dialect = dialect;
    this.fields = rule.fields();
  }

  @Override
  public void find(NameSearch search, List<RequestedName> names) {
    FieldValues values = search.values;
    for (int i = 0; i < values.size(); i++) {
      String value = values.valueAt(i);
      RequestField field = fieldOf(values.keyAt(i));
      if (field == null || value.isEmpty()) {
        continue;
      }
      if (field.kind() != RequestField.Kind.PARAMETER) {
        names.add(decoder.read(value, permission));
        if (inHeader && value.contains(",")) {
          addListed(value, names);
        }
      } else if (permission != Permission.READ || !dialect.isNoName(field.key(), value, search)) {
        names.add(decoder.read(dialect.usualFormOf(field.key(), value), permission));
      }
    }
    UnreadableRequest unreadable = inDocument ? values.unreadableDocument() : null;
    if (unreadable != null) {
      names.add(RequestedName.unreadable(unreadable));
    }
  }

  private @Nullable RequestField fieldOf(int key) {
    for (int i = 0; i < keys.length; i++) {
      if (keys[i] == key) {
        return fields.get(i);
      }
    }
    return null;
  }

  /** Proxies join repeated headers with commas, and frameworks split them there again. */
  private void addListed(String header, List<RequestedName> names) {
    String[] items = header.split(",");
    for (int i = 0; i < items.length && i <= FieldValues.MOST_NAMES; i++) {
      String item = items[i].trim();
      if (i == FieldValues.MOST_NAMES) {
        names.add(RequestedName.unreadable(FieldValues.tooManyNames()));
      } else if (!item.isEmpty() && decoder.nameOf(item).startsWith("/")) {
        names.add(decoder.read(item, permission));
      }
    }
  }
}
