package dev.sluice.handler;

/** Turns a route, as an application declares it, into the folder of a name. */
final class DeclaredRoute {
  private DeclaredRoute() {}

  /** A variable keeps its name and loses its regular expression. No segment is empty. */
  static String plain(String declared) {
    StringBuilder route = new StringBuilder("/");
    int depth = 0;
    boolean inExpression = false;
    for (int i = 0; i < declared.length(); i++) {
      char c = declared.charAt(i);
      if (c == '\\' && inExpression) {
        i++;
        continue;
      }
      depth += c == '{' ? 1 : c == '}' && depth > 0 ? -1 : 0;
      inExpression = depth > 0 && (inExpression || c == ':');
      boolean repeatsSlash = c == '/' && route.charAt(route.length() - 1) == '/';
      if (!inExpression && !repeatsSlash && !(depth > 0 && c == ' ')) {
        route.append(c);
      }
    }
    int end = route.length();
    return route.substring(0, end > 1 && route.charAt(end - 1) == '/' ? end - 1 : end);
  }
}
