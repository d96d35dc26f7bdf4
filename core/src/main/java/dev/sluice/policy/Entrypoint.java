package dev.sluice.policy;

import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A method that runs the program which its arguments name. */
public final class Entrypoint implements HookPoint {
  private static final String IDENTIFIER =
      "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*";

  /** An overload that takes a number or a request object has yet to find out the name. */
  private static final List<String> NAME_TYPES =
      Stream.of(
              String.class,
              CharSequence.class,
              Object.class,
              String[].class,
              Path.class,
              File.class,
              URI.class,
              Iterable.class,
              Collection.class,
              List.class,
              Set.class)
          .map(Class::getTypeName)
          .collect(Collectors.toList());

  private final int line;
  private final String app;
  private final String className;
  private final String method;
  private final @Nullable Signature signature;
  private final NameTemplate name;
  private final List<String> strip;
  private final boolean optional;
  private final String description;

  /** For an entry of {@code agent.entrypoints}, which says whose it is. */
  Entrypoint(Node node) {
    this(node, node.section(PolicyKeys.ENTRYPOINT), null);
  }

  /** For one of an app or of its profile. */
  Entrypoint(Node node, String app) {
    this(node, node.section(PolicyKeys.APP_ENTRYPOINT), app);
  }

  private Entrypoint(Node node, Section entry, @Nullable String ownApp) {
    line = node.line();
    app = ownApp == null ? contextPath(node, entry) : ownApp;
    className = entry.requireText("class", "com.example.Runner");
    method = entry.requireText("method", "run");
    Node types = entry.get("signature");
    signature = types == null ? null : Signature.read(types);
    Node index = entry.get("argument");
    String template = entry.text("name");
    int argument = index == null ? 0 : index.number();
    name = new NameTemplate(node, template == null ? "{" + argument + "}" : template);
    strip = Texts.of(entry.get("strip"));
    optional = ownApp != null && entry.flag("optional", false);
    description =
        className
            + "."
            + method
            + Objects.toString(signature, "")
            + (template == null ? "(argument " + argument : "(name " + template)
            + (strip.isEmpty() ? "" : ", strip " + strip)
            + (optional ? ", optional" : "")
            + ")";
    if (index != null && template != null) {
      node.complain("an entry point has either argument or name; keep one");
    }
    check(node);
  }

  private static String contextPath(Node node, Section entry) {
    String text = entry.requireText("app", "/reports");
    return Objects.toString(text.isEmpty() ? null : PathReader.folder(node, text), "");
  }

  private void check(Node node) {
    if (!className.isEmpty() && !className.matches(IDENTIFIER + "(\\." + IDENTIFIER + ")*")) {
      node.complain("\"" + className + "\" is not a class; write one such as com.example.Runner");
    }
    if (!method.isEmpty() && !method.matches(IDENTIFIER)) {
      node.complain("\"" + method + "\" is not a method's name; write it alone, such as run");
    }
    for (NameTemplate.Placeholder placeholder : name.placeholders()) {
      if (signature != null && placeholder.argument() >= signature.size()) {
        node.complain(
            "the signature has no argument " + placeholder.argument() + "; they count from 0");
      }
    }
  }

  /** Whether an application may lack the class, as it may a plug-in. */
  public boolean isOptional() {
    return optional;
  }

  @Override
  public boolean hasSignature() {
    return signature != null;
  }

  @Override
  public boolean takes(List<String> parameterTypes) {
    if (signature != null) {
      return signature.matches(parameterTypes);
    }
    for (NameTemplate.Placeholder placeholder : name.placeholders()) {
      int argument = placeholder.argument();
      if (argument >= parameterTypes.size()
          || (argument >= 0
              && placeholder.properties().isEmpty()
              && !NAME_TYPES.contains(parameterTypes.get(argument)))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String key() {
    return app + " " + description;
  }

  public int line() {
    return line;
  }

  /** The context path of the app whose rules apply. */
  public String app() {
    return app;
  }

  @Override
  public String className() {
    return className;
  }

  @Override
  public String method() {
    return method;
  }

  public NameTemplate name() {
    return name;
  }

  /** Prefixes to take off the name, in place of the app's. */
  public List<String> strip() {
    return strip;
  }

  @Override
  public String toString() {
    return description;
  }
}
