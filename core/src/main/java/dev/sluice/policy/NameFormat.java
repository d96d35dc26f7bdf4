package dev.sluice.policy;

import dev.sluice.yaml.Node;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How an application spells a name in a value: {@code strip}, {@code separator}, {@code base},
 * {@code suffix} and {@code reject}.
 */
public final class NameFormat {
  static final NameFormat PLAIN =
      new NameFormat(Collections.emptyList(), '/', null, "", Collections.emptyList());

  private final List<String> strip;
  private final char separator;
  private final @Nullable String base;
  private final String suffix;
  private final List<String> reject;

  private NameFormat(
      List<String> strip,
      char separator,
      @Nullable String base,
      String suffix,
      List<String> reject) {
    this.strip = strip;
    this.separator = separator;
    this.base = base;
    this.suffix = suffix;
    this.reject = reject;
  }

  /** This format, with whichever of its keys are given. */
  NameFormat with(Function<String, @Nullable Node> keys) {
    Node prefixes = keys.apply("strip");
    Node folder = keys.apply("base");
    Node ending = keys.apply("suffix");
    Node rejected = keys.apply("reject");
    return new NameFormat(
        prefixes == null ? strip : Texts.of(prefixes),
        separator(keys.apply("separator")),
        folder == null ? base : PathReader.folder(folder, folder.text()),
        ending == null ? suffix : Objects.toString(ending.text(), ""),
        rejected == null ? reject : Texts.of(rejected));
  }

  private char separator(@Nullable Node node) {
    String text = node == null ? null : node.text();
    if (node == null || text == null) {
      return separator;
    }
    if (text.length() != 1) {
      node.complain("\"" + text + "\" is not one character; write one such as ':'");
    }
    return text.charAt(0);
  }

  /** Prefixes, of which the first that is there is taken off. */
  public List<String> strip() {
    return strip;
  }

  /** The character that stands for a slash. */
  public char separator() {
    return separator;
  }

  /** The folder that is put before the name, if any is. */
  public @Nullable String base() {
    return base;
  }

  /** What the name must end in; it may be empty. */
  public String suffix() {
    return suffix;
  }

  /** Texts that the value may not hold, because the application gives them a meaning. */
  public List<String> reject() {
    return reject;
  }

  /** Each key that is set, after a comma. */
  @Override
  public String toString() {
    return (strip.isEmpty() ? "" : ", strip " + strip)
        + (separator == '/' ? "" : ", separator " + separator)
        + (base == null ? "" : ", base " + base)
        + (suffix.isEmpty() ? "" : ", suffix " + suffix)
        + (reject.isEmpty() ? "" : ", reject " + reject);
  }
}
