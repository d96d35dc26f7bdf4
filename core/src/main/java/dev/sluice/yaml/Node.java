package dev.sluice.yaml;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value in a YAML file. Every scalar is text, so {@code NO} and {@code 007} stay as written.
 *
 * <p>Asking for the wrong shape reports a problem and gives an empty result, so reading goes on.
 */
public final class Node {
  private final Problems problems;
  private final int line;
  private final String key;
  final @Nullable String scalar;
  final @Nullable List<Node> items;
  final @Nullable List<Node> members;
  boolean quoted;

  Node(
      Problems problems,
      int line,
      String key,
      @Nullable String scalar,
      @Nullable List<Node> items,
      @Nullable List<Node> members) {
    this.problems = problems;
    this.line = line;
    this.key = key;
    this.scalar = scalar;
    this.items = items;
    this.members = members;
  }

  /** For a member of a map, the line of its key. */
  public int line() {
    return line;
  }

  /** The key under which this value, or the list that holds it, stands. */
  public String key() {
    return key;
  }

  public boolean isText() {
    return scalar != null;
  }

  /** Whether the text stands in quotes, which shows that its blanks are meant. */
  public boolean isQuoted() {
    return quoted;
  }

  public boolean isList() {
    return items != null;
  }

  public boolean isMap() {
    return members != null;
  }

  /** A key with nothing after it. */
  public boolean isNothing() {
    return !isText() && !isList() && !isMap();
  }

  public void complain(String message) {
    problems.add(line, message);
  }

  /** Complains with the likely intention, or else with the given advice. */
  public void complainOfSpelling(
      String message, String word, Iterable<String> candidates, String advice) {
    problems.addMisspelt(line, message, word, candidates, advice);
  }

  public @Nullable String text() {
    if (scalar != null && !scalar.isEmpty()) {
      return scalar;
    }
    if (members != null && members.size() == 1 && members.get(0).key.equalsIgnoreCase("user")) {
      String name = members.get(0).scalar;
      complain("write user:" + (name == null ? "NAME" : name) + " with no blank after the colon");
    } else if (isNothing() || scalar != null) {
      complain(subject() + " has no value; give it one, or remove it");
    } else {
      complain(subject() + " takes plain text here; put quotes round text that holds : [ or {");
    }
    return null;
  }

  public List<Node> list() {
    if (items != null) {
      return items;
    }
    complain(
        isNothing()
            ? subject() + " has no value; write [] if it is meant to be empty"
            : subject() + " takes a list; write [" + (scalar == null ? "a, b" : scalar) + "]");
    return Collections.emptyList();
  }

  /** The members of a map whose keys are the writer's own. */
  public List<Node> map() {
    if (members != null) {
      return members;
    }
    complain(
        isNothing()
            ? subject() + " has no value; write {} if it is meant to be empty"
            : subject() + " takes lines of the form \"key: value\", with a blank after the colon");
    return Collections.emptyList();
  }

  /** A map that may have only these keys. */
  public Section section(List<String> keys) {
    return new Section(this, map(), keys);
  }

  /** One of the words, in any case; null after a complaint. */
  public @Nullable String choice(List<String> words) {
    String text = text();
    if (text == null) {
      return null;
    }
    for (String word : words) {
      if (word.equalsIgnoreCase(text)) {
        return word;
      }
    }
    String message = subject() + " cannot be \"" + text + "\"";
    complainOfSpelling(message, text, words, "use " + String.join(" or ", words));
    return null;
  }

  /** A whole number from zero up; zero after a complaint. */
  public int number() {
    String text = text();
    if (text != null && text.matches("[0-9]{1,9}")) {
      return Integer.parseInt(text);
    }
    if (text != null) {
      complain(subject() + " cannot be \"" + text + "\"; use a whole number, such as 0 or 90");
    }
    return 0;
  }

  String subject() {
    return key.isEmpty() ? "the file" : "\"" + key + "\"";
  }
}
