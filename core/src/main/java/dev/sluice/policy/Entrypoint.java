package dev.sluice.policy;

import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;

/** A method that runs the program named by one of its arguments. */
public final class Entrypoint {
  private static final String IDENTIFIER =
      "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*";

  private final int line;
  private final String app;
  private final String className;
  private final String method;
  private final int argument;

  Entrypoint(Node node) {
    Section entry = node.section(PolicyKeys.ENTRYPOINT);
    line = node.line();
    String appText = entry.requireText("app", "/reports");
    String contextPath = appText.isEmpty() ? null : PathReader.folder(node, appText);
    app = contextPath == null ? "" : contextPath;
    className = entry.requireText("class", "com.example.Runner");
    method = entry.requireText("method", "run");
    Node index = entry.get("argument");
    argument = index == null ? 0 : index.number();
    if (!className.isEmpty() && !className.matches(IDENTIFIER + "(\\." + IDENTIFIER + ")*")) {
      node.complain("\"" + className + "\" is not a class; write one such as com.example.Runner");
    }
    if (!method.isEmpty() && !method.matches(IDENTIFIER)) {
      node.complain("\"" + method + "\" is not a method's name; write it alone, such as run");
    }
  }

  /** The same for the same entry point in a later policy. */
  public String key() {
    return app + " " + this;
  }

  public int line() {
    return line;
  }

  /** The context path of the app whose rules apply. */
  public String app() {
    return app;
  }

  public String className() {
    return className;
  }

  public String method() {
    return method;
  }

  /** Counts from 0. */
  public int argument() {
    return argument;
  }

  @Override
  public String toString() {
    return className + "." + method + "(argument " + argument + ")";
  }
}
