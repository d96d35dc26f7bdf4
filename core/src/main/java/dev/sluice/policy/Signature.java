package dev.sluice.policy;

import dev.sluice.yaml.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The parameter types that pick one overload of a method. A type may be given by its simple name.
 */
public final class Signature {
  private static final Pattern TYPE = Pattern.compile("[\\p{javaJavaIdentifierPart}.]+(\\[])*");
  private static final Pattern DESCRIPTOR = Pattern.compile("\\((\\[*([ZBCSIJFD]|L[^;]+;))*\\).+");
  private static final Pattern DESCRIBED_TYPE = Pattern.compile("(\\[*)(?:([ZBCSIJFD])|L([^;]+);)");
  private static final List<String> PRIMITIVES =
      Arrays.asList("boolean", "byte", "char", "short", "int", "long", "float", "double");

  private final List<String> types;

  private Signature(List<String> types) {
    this.types = types;
  }

  /** From a list of types, the text between a declaration's parentheses, or a JVM descriptor. */
  static Signature read(Node node) {
    StringJoiner written = new StringJoiner(",");
    Texts.nodes(node).forEach(type -> written.add(Objects.toString(type.text(), "")));
    if (DESCRIPTOR.matcher(written.toString()).matches()) {
      return new Signature(typesIn(written.toString()));
    }
    String list = written.toString().replaceAll("^\\(|\\)$", "").replace("...", "[]");
    for (String before = ""; !before.equals(list); ) {
      before = list;
      list = list.replaceAll("<[^<>]*>", "");
    }
    List<String> types =
        list.trim().isEmpty()
            ? Collections.emptyList()
            : Arrays.asList(list.trim().split("\\s*,\\s*", -1));
    if (!types.stream().allMatch(type -> TYPE.matcher(type).matches())) {
      node.complain(
          "\"" + written + "\" is not a list of types; write one such as [String, java.util.Map]");
    }
    return new Signature(types);
  }

  /** The parameters' types in a JVM method descriptor, as source code spells them. */
  public static List<String> typesIn(String descriptor) {
    List<String> types = new ArrayList<>();
    Matcher type = DESCRIBED_TYPE.matcher(descriptor).region(1, descriptor.indexOf(')'));
    while (type.find()) {
      String element =
          type.group(2) == null
              ? type.group(3).replace('/', '.')
              : PRIMITIVES.get("ZBCSIJFD".indexOf(type.group(2)));
      types.add(element + type.group(1).replace("[", "[]"));
    }
    return types;
  }

  int size() {
    return types.size();
  }

  boolean matches(List<String> actual) {
    return actual.size() == types.size()
        && IntStream.range(0, types.size())
            .allMatch(i -> ("." + dotted(actual.get(i))).endsWith("." + dotted(types.get(i))));
  }

  private static String dotted(String type) {
    return type.replace('$', '.');
  }

  @Override
  public String toString() {
    return "(" + String.join(", ", types) + ")";
  }
}
