package dev.sluice.policy;

import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.name.UrlPattern;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code names}: where a request holds names, how they are spelt and what they need.
 */
public final class SourceRule {
  private static final String KINDS = "parameter, header, join, path, json or xml";

  private final List<RequestField> fields;
  private final boolean joins;
  private final @Nullable UrlPattern path;
  private final NameFormat format;
  private final Permission permission;
  private final List<UrlPattern> at = new ArrayList<>();
  private final @Nullable Condition when;
  private final @Nullable Condition unless;

  /** The app's own format stands in for the keys that a source leaves out, except in a path. */
  SourceRule(Node node, NameFormat usual) {
    Section source = node.section(PolicyKeys.SOURCE);
    fields = RequestField.readAll(source);
    joins = source.has("join");
    if (node.isMap() && fields.size() + (joins ? 1 : 0) + (source.has("path") ? 1 : 0) != 1) {
      node.complain("a source of names takes exactly one of " + KINDS);
    }
    Texts.of(source.list("join"))
        .forEach(key -> fields.add(new RequestField(RequestField.Kind.PARAMETER, key)));
    if (joins && fields.size() < 2) {
      node.complain("join takes two parameters or more, such as [folder, item]");
    }
    Node pattern = source.get("path");
    path = pattern == null ? null : pattern(pattern, 1);
    format = (pattern == null ? usual : NameFormat.PLAIN).with(source::get);
    permission =
        source.either("needs", "write", "read", false) ? Permission.WRITE : Permission.READ;
    Texts.nodes(source.get("at")).forEach(place -> at.add(pattern(place, 0)));
    if (source.has("at") && at.isEmpty()) {
      node.complain("with an empty \"at\" this source applies nowhere; list a path, or remove it");
    }
    when = Condition.read(source.get("when"));
    unless = Condition.read(source.get("unless"));
  }

  /** For the short form, {@code parameters}. */
  SourceRule(List<String> parameters, NameFormat format) {
    this.fields =
        parameters.stream()
            .map(key -> new RequestField(RequestField.Kind.PARAMETER, key))
            .collect(Collectors.toList());
    this.format = format;
    joins = false;
    path = null;
    permission = Permission.READ;
    when = null;
    unless = null;
  }

  private static UrlPattern pattern(Node node, int names) {
    String text = node.text();
    if (text == null) {
      return new UrlPattern("/");
    }
    String rest = text.replace(UrlPattern.NAME, "x");
    if (text.length() - rest.length() != names * (UrlPattern.NAME.length() - 1)
        || rest.matches(".*([{}?]|\\*\\*).*")) {
      node.complain(
          "\""
              + text
              + "\" is not a URL pattern; write one such as "
              + (names == 0
                  ? "/save, in which * may stand for text within a segment"
                  : "'/rest/reports/{name}.*', with {name} once and no query"));
    } else if (Names.flaw(rest, FoundIn.PATH) != null) {
      PathReader.folder(node, text);
    }
    return new UrlPattern(text.length() > 1 ? text.replaceFirst("/$", "") : text);
  }

  /** Empty for a path. */
  public List<RequestField> fields() {
    return fields;
  }

  /** Whether the fields together make one name. */
  public boolean joins() {
    return joins;
  }

  public @Nullable UrlPattern path() {
    return path;
  }

  public NameFormat format() {
    return format;
  }

  public Permission permission() {
    return permission;
  }

  public boolean appliesAt(String urlPath) {
    for (int i = 0; i < at.size(); i++) {
      if (at.get(i).covers(urlPath)) {
        return true;
      }
    }
    return at.isEmpty();
  }

  public boolean isConditional() {
    return !at.isEmpty() || when() != null || unless() != null;
  }

  public @Nullable Condition when() {
    return when;
  }

  public @Nullable Condition unless() {
    return unless;
  }

  /** Where the names are, in a few words. */
  public String place() {
    return path != null
        ? "path " + path
        : fields.stream().map(Object::toString).collect(Collectors.joining(joins ? " + " : ", "));
  }

  @Override
  public String toString() {
    return place()
        + format
        + (permission == Permission.WRITE ? ", needs write" : "")
        + (at.isEmpty() ? "" : ", at " + at)
        + (when == null ? "" : ", when " + when)
        + (unless == null ? "" : ", unless " + unless);
  }
}
