package dev.sluice.finder;

import dev.sluice.decision.Reason;
import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Dialect;
import dev.sluice.policy.NameFormat;
import dev.sluice.policy.Permission;
import java.util.List;
import java.util.Objects;

/**
 * Turns a value into the name that the application takes it for. The name may still be malformed.
 */
final class NameDecoder {
  private final NameFormat format;
  private final List<String> strip;
  private final boolean ignoreCase;
  private final Dialect dialect;

  NameDecoder(App app, NameFormat format) {
    this(app, format, format.strip());
  }

  NameDecoder(App app, NameFormat format, List<String> strip) {
    this.format = format;
    this.strip = strip;
    this.ignoreCase = app.ignoresCase();
    this.dialect = app.conventions().dialect();
  }

  String nameOf(String value) {
    String base = format.base();
    return base == null ? bare(value) : Names.child(base, bare(value));
  }

  RequestedName read(String value, Permission permission) {
    return checked(value, nameOf(value), permission);
  }

  /**
   * A URL pattern may or may not leave the first slash to the name. Frameworks often decode what it
   * captured once more, so that is held to the rules for a parameter.
   */
  RequestedName readFromPath(String value, Permission permission) {
    String name = bare(value);
    return checked(
        value,
        Names.child(
            Objects.toString(format.base(), "/"), name.startsWith("/") ? name.substring(1) : name),
        permission);
  }

  private String bare(String value) {
    return dialect.canonical(stripped(value).replace(format.separator(), '/'));
  }

  private String stripped(String value) {
    for (int i = 0; i < strip.size(); i++) {
      if (has(value, 0, strip.get(i))) {
        return value.substring(strip.get(i).length());
      }
    }
    return value;
  }

  private RequestedName checked(String value, String name, Permission permission) {
    for (int i = 0; i < format.reject().size(); i++) {
      if (Fold.of(stripped(value)).contains(Fold.of(format.reject().get(i)))) {
        return RequestedName.refused(
            name,
            permission,
            Reason.MALFORMED_NAME,
            "the name has \"" + format.reject().get(i) + "\" in it");
      }
    }
    if (!has(name, name.length() - format.suffix().length(), format.suffix())) {
      return RequestedName.refused(
          name, permission, Reason.MALFORMED_NAME, "the name does not end in " + format.suffix());
    }

    return RequestedName.of(name, permission);
  }

  private boolean has(String text, int offset, String part) {
    return ignoreCase ? Fold.matchesAt(text, offset, part) : text.startsWith(part, offset);
  }
}
