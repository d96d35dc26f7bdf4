package dev.sluice.handler;

import static java.util.Arrays.asList;
import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.name.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The handlers of one dispatcher, each with a name that no other has. Immutable but for additions.
 */
public final class Catalog {
  private static final int MOST_DETAIL = 2;

  private final String kind;
  private final Consumer<Program> onAddition;
  private final Map<List<Object>, Program> byKey = new ConcurrentHashMap<>();
  private final Map<String, Resolution> gates = new HashMap<>();
  private final Map<String, Program> byName = new TreeMap<>();

  Catalog(String kind, List<Handler> declared, Consumer<Program> onAddition) {
    this.kind = kind;
    this.onAddition = onAddition;
    List<Handler> all = merged(declared);
    List<Handler> unnamed = all;
    Set<List<Object>> shared = new HashSet<>();
    for (int detail = 0; detail <= MOST_DETAIL; detail++) {
      int level = detail;
      Map<String, List<Handler>> alike =
          unnamed.stream().collect(Collectors.groupingBy(handler -> handler.name(level)));
      unnamed = new ArrayList<>();
      for (Map.Entry<String, List<Handler>> named : alike.entrySet()) {
        if (named.getValue().size() > 1 && detail < MOST_DETAIL) {
          unnamed.addAll(named.getValue());
        } else {
          named.getValue().forEach(handler -> enter(handler, named.getKey(), shared));
        }
      }
    }
    byKey.keySet().removeAll(shared);
    all.stream()
        .filter(handler -> handler.group != null)
        .collect(Collectors.groupingBy(handler -> handler.group))
        .forEach(
            (action, members) ->
                gates.put(
                    action,
                    Resolution.anyOf(
                        members.get(0).gate,
                        members.stream()
                            .map(member -> requireNonNull(byKey.get(member.keys.get(0))).name())
                            .sorted()
                            .collect(toList()))));
    all.stream().filter(handler -> handler.isOnlyWayIn).forEach(this::openToAllBeneath);
  }

  synchronized List<Program> programs() {
    return new ArrayList<>(byName.values());
  }

  /** Null if no one handler has that key. */
  public @Nullable Program find(Object... key) {
    return byKey.get(asList(key));
  }

  /**
   * Adds a handler that could not be listed beforehand. It must be one of the application's own
   * methods, or callers could make the catalog grow.
   *
   * @param withClass true unless its route and its method's name tell it from all others, so that
   *     no name depends on which handler was called first
   */
  public synchronized Program add(Handler handler, boolean withClass) {
    Program known = byKey.get(handler.keys.get(0));
    if (known != null) {
      return known;
    }
    int detail = withClass ? MOST_DETAIL : 0;
    Program program =
        programOf(
            handler, handler.name(byName.containsKey(handler.name(detail)) ? MOST_DETAIL : detail));
    byName.put(program.name(), program);
    byKey.put(handler.keys.get(0), program);
    onAddition.accept(program);
    return program;
  }

  synchronized boolean isLocator(@Nullable String name) {
    Program program = name == null ? null : byName.get(name);
    return program != null && program.isLocator();
  }

  /** What must be permitted for it to run. */
  Resolution resolutionOf(Program program) {
    Resolution gate = gates.get(program.name());
    return gate == null ? Resolution.of(program) : gate;
  }

  /**
   * For an action that has yet to choose among its methods: it may begin for whoever may run any of
   * them. Null if the action is no such group.
   */
  public @Nullable Resolution gate(String action) {
    return gates.get(action);
  }

  /** A grant on what lies beneath such a locator can mean nothing else than to pass it. */
  private void openToAllBeneath(Handler locator) {
    String name = requireNonNull(byKey.get(locator.keys.get(0))).name();
    List<String> beneath = new ArrayList<>(byName.keySet());
    beneath.removeIf(each -> each.equals(name) || !Names.isWithin(each, locator.route, false));
    gates.put(name, Resolution.ofLocator(name, beneath));
  }

  private void enter(Handler handler, String name, Set<List<Object>> shared) {
    Program program = byName.computeIfAbsent(name, first -> programOf(handler, name));
    for (List<Object> key : handler.keys) {
      Program earlier = byKey.put(key, program);
      if (earlier != null && earlier != program) {
        shared.add(key);
      }
    }
  }

  private Program programOf(Handler handler, String name) {
    String call = name.substring(name.lastIndexOf('/') + 1);
    return new Program(
        name,
        handler.isLocator ? kind + Program.LOCATOR : kind,
        handler.httpMethods,
        handler.opaque,
        handler.otherRoutes.stream().map(route -> Names.child(route, call)).collect(toList()));
  }

  /** A handler with several routes goes by the first in alphabetical order. */
  private static List<Handler> merged(List<Handler> declared) {
    Map<List<Object>, Handler> byIdentity = new HashMap<>();
    for (Handler handler : declared) {
      byIdentity.merge(
          handler.keys.get(0),
          handler,
          (one, other) -> {
            Handler first =
                (one.route + " " + one.distinction).compareTo(other.route + " " + other.distinction)
                        <= 0
                    ? one
                    : other;
            Handler second = first == one ? other : one;
            first.keys.addAll(second.keys);
            first.alsoAt(second.otherRoutes).alsoAt(singletonList(second.route));
            if (second.httpMethods.isEmpty()) {
              first.httpMethods.clear();
            } else if (!first.httpMethods.isEmpty()) {
              first.httpMethods.addAll(second.httpMethods);
            }
            return first;
          });
    }
    return new ArrayList<>(byIdentity.values());
  }
}
