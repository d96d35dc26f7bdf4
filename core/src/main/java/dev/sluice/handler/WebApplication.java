package dev.sluice.handler;

import static java.util.Arrays.asList;
import static java.util.Collections.emptyList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.finder.Reflect;
import dev.sluice.name.Names;
import dev.sluice.policy.HookPoint;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What one deployed application declares. It holds only text, so it keeps no class from unloading.
 */
public final class WebApplication {
  private static final String SERVLETS = "servlets";
  private static final String PAGES = "pages";

  /** A handler that is missing from a catalog has it made anew, at most this often. */
  private static final long RELIST_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final String app;
  private final Inventory inventory;
  private final Reference<@Nullable ClassLoader> loader;
  private final List<Component> components;
  private final Map<String, Component> servletsByName = new HashMap<>();
  private final Map<Component, HandlerFramework> dispatchers = new LinkedHashMap<>();
  private final Catalog servlets;
  private final Set<String> pages = ConcurrentHashMap.newKeySet();
  private final Set<String> hiddenPages = ConcurrentHashMap.newKeySet();
  private final Map<List<Object>, Catalog> catalogs = new ConcurrentHashMap<>();

  private long relisted = System.nanoTime();

  /** Null until it is known, and empty if every framework is hooked. */
  private volatile @Nullable String unhooked;

  /** The files are those that a caller can ask for. */
  public WebApplication(
      String contextPath,
      @Nullable ClassLoader loader,
      List<Component> components,
      List<String> files,
      List<HandlerFramework> frameworks,
      Inventory inventory) {
    this.app = contextPath.isEmpty() ? "/" : contextPath;
    this.inventory = inventory;
    this.loader = new WeakReference<>(loader);
    this.components = components;
    List<String> sources = new ArrayList<>(asList(SERVLETS, PAGES));
    List<Handler> handlers = new ArrayList<>();
    for (Component component : components) {
      HandlerFramework framework =
          frameworks.stream()
              .filter(each -> !Collections.disjoint(each.dispatchers, component.supertypes))
              .findFirst()
              .orElse(null);
      if (!component.isFilter) {
        servletsByName.put(component.name, component);
      }
      if (framework != null) {
        dispatchers.put(component, framework);
        sources.add(sourceOf(framework, component));
      } else if (component.page != null) {
        pages.add(component.page);
      } else if (component.runsPages()) {
        files.stream().filter(file -> isMappedByExtension(file, component)).forEach(pages::add);
      } else {
        handlers.addAll(component.handlers());
      }
    }
    inventory.deployed(app, sources);
    servlets = catalogOf("servlet", SERVLETS, handlers);
    declarePages();
  }

  public boolean isLoadedBy(@Nullable ClassLoader other) {
    return loader.get() == other;
  }

  /** Whether that loader is one that it shares with other applications. */
  public boolean delegatesTo(@Nullable ClassLoader other) {
    ClassLoader parent = loader.get();
    while (parent != null && parent != other) {
      parent = parent.getParent();
    }
    return parent == other;
  }

  /**
   * Why its handlers cannot be seen, or null if they can.
   *
   * @param agent whether a loader has a method to hook; null if there is no agent
   */
  public @Nullable String obstacle(@Nullable BiPredicate<HookPoint, ClassLoader> agent) {
    if (agent == null) {
      return dispatchers.isEmpty()
          ? null
          : "it uses "
              + dispatchers.values().iterator().next().title()
              + ", whose handlers only the agent can see";
    }
    String known = unhooked;
    if (known == null) {
      ClassLoader classes = requireNonNull(loader.get());
      known =
          dispatchers.values().stream()
              .filter(
                  framework ->
                      framework.hooks.stream().noneMatch(hook -> agent.test(hook, classes)))
              .map(
                  framework ->
                      "its version of "
                          + framework.title()
                          + " has none of the methods that the agent hooks: "
                          + framework.hooks)
              .findFirst()
              .orElse("");
      unhooked = known;
    }
    return known.isEmpty() ? null : known;
  }

  /** What a servlet is about to run. */
  public Resolution resolve(ServletCall call, String httpMethod, String path, PageChoice choice) {
    Component servlet = servletsByName.get(call.servletName());
    servlet = servlet == null ? onlyOneOf(call.servletClass()) : servlet;
    if (servlet == null) {
      Handler unlisted =
          new Handler("/", Reflect.userClass(call.servletClass()).getName(), "service");
      return Resolution.of(servlets.add(unlisted.foundBy(unlisted.className), true));
    }
    if (dispatchers.containsKey(servlet)) {
      return Resolution.NO_PROGRAM;
    }
    String page = servlet.runsPages() ? path : servlet.page;
    if (page != null) {
      boolean hidden = servlet.page == null && isHidden(page);
      if (choice == PageChoice.HANDLER || (hidden && choice == PageChoice.CALLER)) {
        return Resolution.NO_PROGRAM;
      }
      if (!pages.contains(page) && call.hasFile(page)) {
        addPage(page, hidden);
      }
      return Resolution.of(page);
    }
    String method = servlet.methodFor(httpMethod);
    return method == null
        ? Resolution.NO_PROGRAM
        : Resolution.of(requireNonNull(servlets.find(servlet.name, method)));
  }

  /** What a framework is about to run. */
  public Resolution resolve(HandlerFramework framework, HookedCall call) {
    Component dispatcher = componentOf(call.dispatcherOrNull(), framework);
    call.mappedAt(dispatcher == null ? "/" : dispatcher.prefix);
    List<Object> key = asList(framework, dispatcher);
    Catalog catalog = catalogs.get(key);
    Resolution resolution = catalog == null ? null : framework.resolve(call, catalog);
    if (resolution != null && !resolution.isUnknown()) {
      return resolution;
    }
    return framework.resolve(call, list(key, framework, dispatcher, call));
  }

  /** Whether a caller cannot ask for it. */
  public static boolean isHidden(String path) {
    return Names.isWithin(path, "/WEB-INF", true) || Names.isWithin(path, "/META-INF", true);
  }

  private synchronized Catalog list(
      List<Object> key,
      HandlerFramework framework,
      @Nullable Component dispatcher,
      HookedCall call) {
    Catalog catalog = catalogs.get(key);
    if (catalog == null || System.nanoTime() - relisted > RELIST_NANOS) {
      List<Handler> declared = framework.declared(call);
      if (dispatcher != null) {
        declared.forEach(handler -> handler.alsoBehind(dispatcher.prefix, dispatcher.prefixes()));
      }
      catalog = catalogOf(framework.title(), sourceOf(framework, dispatcher), declared);
      catalogs.put(key, catalog);
      relisted = System.nanoTime();
    }
    return catalog;
  }

  private Catalog catalogOf(String kind, String source, List<Handler> handlers) {
    Catalog catalog = new Catalog(kind, handlers, program -> inventory.found(app, source, program));
    inventory.declare(app, source, catalog.programs());
    return catalog;
  }

  private @Nullable Component componentOf(@Nullable Object dispatcher, HandlerFramework framework) {
    Component only = null;
    int count = 0;
    for (Map.Entry<Component, HandlerFramework> each : dispatchers.entrySet()) {
      if (each.getValue() == framework) {
        only = each.getKey();
        count++;
      }
    }
    if (count <= 1 || dispatcher == null) {
      return count == 1 ? only : null;
    }
    Object config =
        Reflect.has(dispatcher, "getServletConfig")
            ? Reflect.call(dispatcher, "getServletConfig")
            : null;
    return config == null
        ? onlyOneOf(dispatcher.getClass())
        : servletsByName.get(Reflect.text(config, "getServletName"));
  }

  private @Nullable Component onlyOneOf(Class<?> type) {
    List<Component> alike =
        components.stream().filter(each -> each.className.equals(type.getName())).collect(toList());
    return alike.size() == 1 ? alike.get(0) : null;
  }

  /** The next start lists a new page with the others, but never a hidden one. */
  private void addPage(String page, boolean hidden) {
    if (hidden && hiddenPages.add(page)) {
      inventory.found(app, PAGES, programOf(page));
    } else if (!hidden && pages.add(page)) {
      declarePages();
    }
  }

  private Program programOf(String page) {
    return new Program(page, Program.PAGE, emptyList(), false, routesTo(page));
  }

  private synchronized void declarePages() {
    inventory.declare(app, PAGES, pages.stream().map(this::programOf).collect(toList()));
  }

  private List<String> routesTo(String page) {
    return components.stream()
        .filter(each -> page.equals(each.page))
        .flatMap(each -> each.routes().stream())
        .filter(route -> !route.equals(page))
        .collect(toList());
  }

  private static boolean isMappedByExtension(String file, Component servlet) {
    return servlet.mappings.stream()
        .anyMatch(each -> each.startsWith("*.") && file.endsWith(each.substring(1)));
  }

  private static String sourceOf(HandlerFramework framework, @Nullable Component dispatcher) {
    return framework.title() + (dispatcher == null ? "" : " (" + dispatcher.name + ")");
  }
}
