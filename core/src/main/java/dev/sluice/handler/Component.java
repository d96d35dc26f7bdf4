package dev.sluice.handler;

import static java.util.Arrays.asList;
import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.toList;

import dev.sluice.finder.Reflect;
import dev.sluice.name.Fold;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A servlet or a filter, as an application has registered it. */
public final class Component {
  private static final Pattern SERVES_FILES =
      Pattern.compile(
          "(org\\.apache\\.catalina|org\\.eclipse\\.jetty|io\\.undertow)\\..*[.$](Default|Default404|NoJsp|Resource)Servlet");
  private static final List<String> HTTP_METHODS =
      asList("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE");

  /** Stands for every HTTP method that has no method of its own. */
  private static final String ANY = "";

  final String name;
  final String className;
  final Set<String> supertypes;
  final List<String> mappings;
  final boolean isFilter;

  /** What the routes of a dispatcher start from. */
  final String prefix;

  /** The one page that it stands for, if it is declared by a file or was compiled ahead. */
  final @Nullable String page;

  /** By HTTP method, the Java method that the application has written for it. */
  private final Map<String, String> methods = new HashMap<>();

  /** The class is null if it cannot be loaded, as for a servlet that is declared by a page. */
  public Component(
      String name,
      @Nullable Class<?> type,
      Collection<String> mappings,
      boolean isFilter,
      @Nullable String jspFile) {
    this.name = name;
    this.className = type == null ? name : type.getName();
    this.supertypes = type == null ? Collections.emptySet() : Reflect.supertypes(type);
    this.mappings = new ArrayList<>(new TreeSet<>(mappings));
    this.mappings.sort(Comparator.comparing(mapping -> mapping.startsWith("*.")));
    this.isFilter = isFilter;
    this.prefix = mappings.stream().allMatch(each -> each.endsWith("/*")) ? route() : "/";
    boolean compiledAhead =
        supertypes.stream().anyMatch(each -> each.endsWith(".servlet.jsp.JspPage"))
            && route().matches(".*\\.jspx?");
    this.page = jspFile != null ? DeclaredRoute.plain(jspFile) : compiledAhead ? route() : null;
    if (SERVES_FILES.matcher(className).matches()) {
      // It may be set to accept changes to its files.
      methods.put("PUT", "doPut");
      methods.put("DELETE", "doDelete");
    } else if (!isFilter) {
      findMethods(type);
    }
  }

  boolean runsPages() {
    return page == null && supertypes.contains("org.apache.jasper.servlet.JspServlet");
  }

  /** Where it has several mappings, it goes by the first in alphabetical order, endings last. */
  String route() {
    return mappings.isEmpty() ? "/" : routeOf(mappings.get(0));
  }

  List<String> routes() {
    return mappings.stream().map(Component::routeOf).collect(toList());
  }

  /** All that its handlers' routes can start from. A filter's mappings need not be part of them. */
  List<String> prefixes() {
    return mappings.stream()
        .filter(each -> !isFilter && each.endsWith("/*"))
        .map(Component::routeOf)
        .collect(toList());
  }

  private static String routeOf(String mapping) {
    return DeclaredRoute.plain(mapping.replaceFirst("/\\*$", ""));
  }

  /** Null if the Servlet API itself answers that, and no code of the application's. */
  @Nullable String methodFor(String httpMethod) {
    return methods.getOrDefault(httpMethod, methods.get(ANY));
  }

  List<Handler> handlers() {
    List<Handler> handlers = new ArrayList<>();
    boolean opaque = supertypes.stream().anyMatch(each -> OpaqueDispatcher.namedIn(each) != null);
    methods.forEach(
        (http, method) ->
            handlers.add(
                new Handler(route(), className, method)
                    .foundBy(name, method)
                    .distinguishedBy(name)
                    .alsoAt(routes())
                    .opaqueIf(opaque)
                    .taking(http.equals(ANY) ? emptyList() : singletonList(http))));
    return handlers;
  }

  private void findMethods(@Nullable Class<?> type) {
    try {
      for (String http : HTTP_METHODS) {
        String method = "do" + http.charAt(0) + Fold.of(http.substring(1));
        if (type != null && isWritten(type, method)) {
          methods.put(http, method);
        }
      }
      if (methods.containsKey("GET")) {
        methods.putIfAbsent("HEAD", "doGet");
      }
      if (type == null || isWritten(type, "service")) {
        methods.put(ANY, "service");
      }
    } catch (LinkageError signatureNamesMissingClass) {
      methods.put(ANY, "service");
    }
  }

  private static boolean isWritten(Class<?> type, String method) {
    return Reflect.methods(type, method).stream()
        .anyMatch(
            each ->
                each.getParameterCount() == 2
                    && !each.getDeclaringClass()
                        .getName()
                        .matches("(javax|jakarta)\\.servlet\\..*"));
  }
}
