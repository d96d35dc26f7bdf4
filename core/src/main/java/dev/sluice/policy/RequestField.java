package dev.sluice.policy;

import dev.sluice.name.Fold;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A place in a request that holds values: a parameter, a header, or a part of a JSON or XML body.
 */
public final class RequestField {
  /** Where in the request. */
  public enum Kind {
    PARAMETER,
    HEADER,
    JSON,
    XML;

    /** As a policy spells it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final int MOST_JSON_STEPS = 30;
  static final Pattern HEADER_NAME = Pattern.compile("[\\w!#$%&'+.^`|~-]+");
  private static final Pattern JSON_POINTER = Pattern.compile("/(?:[^~]++|~[01])*+");
  private static final Pattern XML_NAME = Pattern.compile("@?[\\p{L}_][\\p{L}\\p{N}\\p{M}_.-]*");

  private final Kind kind;
  private final String key;

  public RequestField(Kind kind, String key) {
    this.kind = kind;
    this.key = key;
  }

  /** Those that the section gives, by their keys. */
  static List<RequestField> readAll(Section section) {
    List<RequestField> fields = new ArrayList<>(1);
    for (Kind kind : Kind.values()) {
      Node node = section.get(kind.label());
      if (node != null) {
        String key = node.text();
        String mistake = key == null ? null : mistakeIn(kind, key);
        if (mistake != null) {
          node.complain("\"" + key + "\" " + mistake);
        }
        fields.add(new RequestField(kind, key == null ? "" : key));
      }
    }
    return fields;
  }

  private static @Nullable String mistakeIn(Kind kind, String key) {
    switch (kind) {
      case HEADER:
        return HEADER_NAME.matcher(key).matches()
            ? null
            : "is not a header's name; write one such as X-Report";
      case JSON:
        if (!JSON_POINTER.matcher(key).matches()
            || key.endsWith("/")
            || key.matches(".*(\\[[*\\d]*]|[^/]\\*|\\*[^/]).*")) {
          return "is not a JSON Pointer; write one such as /jobs/*/uri, where * is a whole step";
        }
        return key.split("/").length > MOST_JSON_STEPS
            ? "has too many steps; the limit is " + (MOST_JSON_STEPS - 1)
            : null;
      case XML:
        return XML_NAME.matcher(key).matches()
            ? null
            : "is not a local name; write one such as uri or '@uri', with no prefix or path";
      default:
        return null;
    }
  }

  public Kind kind() {
    return kind;
  }

  public String key() {
    return key;
  }

  public boolean isInDocument() {
    return kind == Kind.JSON || kind == Kind.XML;
  }

  /** Keys match in any case. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RequestField
        && kind == ((RequestField) other).kind
        && Fold.of(key).equals(Fold.of(((RequestField) other).key));
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, Fold.of(key));
  }

  @Override
  public String toString() {
    return kind.label() + " " + key;
  }
}
