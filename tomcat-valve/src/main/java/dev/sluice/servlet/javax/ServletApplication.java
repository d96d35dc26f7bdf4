package dev.sluice.servlet.javax;

import static java.util.Collections.singletonList;

import dev.sluice.finder.Reflect;
import dev.sluice.framework.Frameworks;
import dev.sluice.handler.Component;
import dev.sluice.handler.Inventory;
import dev.sluice.handler.ServletCall;
import dev.sluice.handler.WebApplication;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.servlet.Servlet;
import javax.servlet.ServletConfig;
import javax.servlet.ServletContext;
import org.jspecify.annotations.Nullable;

/** One start of one application. What it declares is read when that is first wanted. */
public final class ServletApplication {
  /** Pages beyond this many files are listed when they are first asked for. */
  private static final int MOST_FILES = 50_000;

  private final Inventory inventory;
  private volatile @Nullable WebApplication declared;

  public ServletApplication(Inventory inventory) {
    this.inventory = inventory;
  }

  public WebApplication declaredBy(ServletContext context) {
    WebApplication known = declared;
    return known != null && known.isLoadedBy(context.getClassLoader()) ? known : read(context);
  }

  public ServletCall callOf(Servlet servlet, ServletContext context) {
    return new ServletCall() {
      @Override
      public @Nullable String servletName() {
        ServletConfig config = servlet.getServletConfig();
        return config == null ? null : config.getServletName();
      }

      @Override
      public Class<?> servletClass() {
        return servlet.getClass();
      }

      @Override
      public boolean hasFile(String path) {
        try {
          return context.getResource(path) != null;
        } catch (IOException | IllegalArgumentException noSuchPath) {
          return false;
        }
      }

      @Override
      public WebApplication application() {
        return declaredBy(context);
      }
    };
  }

  private synchronized WebApplication read(ServletContext context) {
    ClassLoader loader = context.getClassLoader();
    WebApplication known = declared;
    if (known != null && known.isLoadedBy(loader)) {
      return known;
    }
    List<Component> components = new ArrayList<>();
    context
        .getServletRegistrations()
        .forEach(
            (name, servlet) ->
                components.add(
                    new Component(
                        name,
                        Reflect.load(servlet.getClassName(), loader),
                        servlet.getMappings(),
                        false,
                        servlet.getInitParameter("jspFile"))));
    context
        .getFilterRegistrations()
        .forEach(
            (name, filter) ->
                components.add(
                    new Component(
                        name,
                        Reflect.load(filter.getClassName(), loader),
                        filter.getUrlPatternMappings(),
                        true,
                        null)));
    known =
        new WebApplication(
            context.getContextPath(),
            loader,
            components,
            filesOf(context),
            Frameworks.WITH_HANDLERS,
            inventory);
    declared = known;
    return known;
  }

  private static List<String> filesOf(ServletContext context) {
    List<String> paths = new ArrayList<>(singletonList("/"));
    for (int i = 0; i < paths.size() && paths.size() < MOST_FILES; i++) {
      String path = paths.get(i);
      Set<String> inside =
          path.endsWith("/") && !WebApplication.isHidden(path)
              ? context.getResourcePaths(path)
              : null;
      if (inside != null) {
        paths.addAll(inside);
      }
    }
    return paths;
  }
}
