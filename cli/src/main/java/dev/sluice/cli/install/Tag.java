package dev.sluice.cli.install;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A start tag in an XML file, with its place in the text, which an XML parser would not tell. */
final class Tag {
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?s)<!--.*?-->|<!DOCTYPE[^\\[>]*+(?:\\[.*?]\\s*)?>|<!\\[CDATA\\[.*?]]>|<\\?.*?\\?>"
              + "|</[^>]*>|<([\\w:.-]+)((?:[^'\">]++|\"[^\"]*+\"|'[^']*+')*+)>");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("([\\w:.-]+)\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)')");
  private static final Pattern REFERENCE = Pattern.compile("&amp;|&#(\\d{1,6});");

  final String name;
  final int start;
  final int end;
  final boolean closesItself;
  final @Nullable Tag parent;
  final List<Tag> children = new ArrayList<>();
  private final Map<String, String> attributes = new HashMap<>();

  private Tag(Matcher markup, ConfigText file, @Nullable Tag parent) {
    this.parent = parent;
    name = markup.group(1);
    start = markup.start();
    end = markup.end();
    closesItself = markup.group(2).endsWith("/");
    Matcher attribute = ATTRIBUTE.matcher(markup.group(2));
    while (attribute.find()) {
      String value = attribute.group(attribute.group(2) == null ? 3 : 2);
      attributes.put(attribute.group(1), unescape(file.readable(value)));
    }
  }

  /** One that a parser has read, and that has no place in the text. */
  Tag(String name, Map<String, String> attributes, @Nullable Tag parent) {
    this.name = name;
    this.parent = parent;
    this.attributes.putAll(attributes);
    start = -1;
    end = -1;
    closesItself = false;
  }

  /** In order, without any that are commented out. */
  static List<Tag> allIn(ConfigText file) {
    List<Tag> tags = new ArrayList<>();
    Matcher markup = MARKUP.matcher(file.text);
    Tag open = null;
    while (markup.find()) {
      if (markup.group(1) != null) {
        Tag tag = new Tag(markup, file, open);
        tags.add(tag);
        if (open != null) {
          open.children.add(tag);
        }
        open = tag.closesItself ? open : tag;
      } else if (open != null && markup.group().startsWith("</")) {
        open = open.parent;
      }
    }
    return tags;
  }

  String attribute(String key, String absent) {
    return attributes.getOrDefault(key, absent);
  }

  /** In ASCII, which suits any encoding that the file declares. */
  static String escape(String value) {
    StringBuilder escaped = new StringBuilder();
    value
        .codePoints()
        .forEach(
            c ->
                escaped.append(
                    c < ' ' || c > '~' || "\"&<>".indexOf(c) >= 0 ? "&#" + c + ";" : (char) c));
    return escaped.toString();
  }

  private static String unescape(String value) {
    StringBuilder plain = new StringBuilder();
    Matcher reference = REFERENCE.matcher(value);
    int copied = 0;
    while (reference.find()) {
      String number = reference.group(1);
      plain.append(value, copied, reference.start());
      plain.appendCodePoint(number == null ? '&' : Integer.parseInt(number));
      copied = reference.end();
    }
    return plain.append(value, copied, value.length()).toString();
  }
}
