package dev.sluice.policy;

import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code when} or {@code unless} of a source of names: a field, and perhaps its values. */
public final class Condition {
  private final RequestField field;
  private final List<String> values;

  private Condition(RequestField field, List<String> values) {
    this.field = field;
    this.values = values;
  }

  static @Nullable Condition read(@Nullable Node node) {
    if (node == null) {
      return null;
    }
    Section condition = node.section(PolicyKeys.CONDITION);
    List<RequestField> fields = RequestField.readAll(condition);
    if (fields.size() != 1) {
      node.complain("\"" + node.key() + "\" takes one of parameter, header, json or xml");
      return null;
    }
    return new Condition(fields.get(0), Texts.of(condition.get("is")));
  }

  public RequestField field() {
    return field;
  }

  /** Any value, even an empty one, if the policy lists none. */
  public boolean accepts(String value) {
    return values.isEmpty() || values.stream().anyMatch(value.trim()::equalsIgnoreCase);
  }

  @Override
  public String toString() {
    return field + (values.isEmpty() ? "" : " is " + values);
  }
}
