package dev.sluice.policy;

import dev.sluice.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a method's arguments make a name, such as <code>{0}/{1.reportUri}</code>. */
public final class NameTemplate {
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "\\{(this|\\d{1,3})((?:\\.\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*)*)}");

  private final String text;
  private final List<String> literals = new ArrayList<>();
  private final List<Placeholder> placeholders = new ArrayList<>();

  /** An argument or the object itself, and the getters that lead on from it. */
  public static final class Placeholder {
    /** The {@link #argument} of {@code this}. */
    public static final int THIS = -1;

    private final int argument;
    private final List<String> properties;

    private Placeholder(Matcher written) {
      argument = written.group(1).equals("this") ? THIS : Integer.parseInt(written.group(1));
      properties = Stream.of(written.group(2).split("\\.")).skip(1).collect(Collectors.toList());
    }

    /** Counts from 0. */
    public int argument() {
      return argument;
    }

    public List<String> properties() {
      return properties;
    }
  }

  NameTemplate(Node where, String text) {
    this.text = text;
    Matcher placeholder = PLACEHOLDER.matcher(text);
    int copied = 0;
    while (placeholder.find()) {
      literals.add(text.substring(copied, placeholder.start()));
      placeholders.add(new Placeholder(placeholder));
      copied = placeholder.end();
    }
    literals.add(text.substring(copied));
    if (String.join("", literals).matches("(?s).*[{}].*")) {
      where.complain(
          "\"" + text + "\" is not a name; write one such as '{0}/{1.reportUri}' or '{this.path}'");
    }
  }

  /** The text before each placeholder, and that after the last. */
  public List<String> literals() {
    return literals;
  }

  public List<Placeholder> placeholders() {
    return placeholders;
  }

  @Override
  public String toString() {
    return text;
  }
}
