package dev.sluice.finder;

import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Reason;
import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Dialect;
import dev.sluice.policy.Permission;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The app's {@code path}: the URL path is the name, and its method and WebDAV headers say what it
 * needs.
 */
final class PathSource implements NameSource {
  /** Frameworks let a POST stand for the method in one of these. */
  private static final String[] METHOD_OVERRIDES = {
    "X-HTTP-Method-Override", "X-HTTP-Method", "X-Method-Override"
  };

  private final App app;
  private final String prefix;

  PathSource(App app) {
    this.app = app;
    this.prefix = requireNonNull(app.conventions().path());
  }

  @Override
  public void find(NameSearch search, List<RequestedName> names) {
    if (!search.isPathNew()) {
      return;
    }
    RequestHead request = search.request;
    String path = search.path().isEmpty() ? "/" : search.path();
    String name = nameAt(path);
    if (path.equals(prefix) && postsItsNames(request)) {
      return;
    }
    if (name == null && isNearMissOfPrefix(path)) {
      names.add(
          RequestedName.refused(path, Reason.MALFORMED_NAME, "an ambiguous spelling of " + prefix));
    } else if (search.isReadOnly()) {
      forMethod(request, "GET", path, name, names);
    } else {
      forMethod(request, request.method(), path, name, names);
      for (String header : METHOD_OVERRIDES) {
        for (String method : request.headers(header)) {
          forMethod(request, method.trim().toUpperCase(Locale.ROOT), path, name, names);
        }
      }
    }
  }

  private void forMethod(
      RequestHead request,
      String method,
      String path,
      @Nullable String name,
      List<RequestedName> names) {
    boolean reads = isReading(method);
    if (name != null && reads) {
      names.add(
          RequestedName.onPath(
              name, Permission.READ, method.equals("PROPFIND") && isDeep(request)));
    } else if (name != null) {
      // Moving a folder takes its contents out from under their rules, so it must read them too.
      if (method.equalsIgnoreCase("COPY") || method.equalsIgnoreCase("MOVE")) {
        names.add(RequestedName.onPath(name, Permission.READ, true));
      }
      if (!method.equals("COPY")) {
        names.add(RequestedName.onPath(name, Permission.WRITE, !method.equals("PROPPATCH")));
      }
    } else if ((!reads || (method.equals("PROPFIND") && isDeep(request))) && holdsNames(path)) {
      Permission permission = reads ? Permission.READ : Permission.WRITE;
      names.add(
          RequestedName.refused(
              path, permission, Reason.OUTSIDE_ROOTS, "the path lies above " + prefix));
    }
    if (!reads) {
      request
          .headers("Destination")
          .forEach(header -> forDestination(request, header, name, names));
    }
  }

  private void forDestination(
      RequestHead request, String header, @Nullable String source, List<RequestedName> names) {
    String path = Destination.pathWithin(request.contextPath(), header);
    String name = path == null ? null : nameAt(path);
    if (path == null) {
      names.add(
          RequestedName.refused(
              Destination.forRecord(header),
              Permission.WRITE,
              Reason.MALFORMED_NAME,
              "the Destination is not a plain path in this application"));
    } else if (name != null) {
      names.add(RequestedName.onPath(name, Permission.WRITE, true));
    } else if (source != null || holdsNames(path) || isNearMissOfPrefix(path)) {
      names.add(
          RequestedName.refused(
              path, Permission.WRITE, Reason.OUTSIDE_ROOTS, "the Destination has no folder rules"));
    }
  }

  private @Nullable String nameAt(String path) {
    if (app.conventions().isOpen(path) || !Names.isWithin(path, prefix, app.ignoresCase())) {
      return null;
    }
    String name = prefix.equals("/") ? path : path.substring(prefix.length());
    Dialect dialect = app.conventions().dialect();
    if (name.length() <= 1) {
      return dialect.runsTopFolder() ? "/" : null;
    }
    return dialect.canonical(name);
  }

  /** A form that is posted to the bare prefix, as an upload often is, names things in its body. */
  private boolean postsItsNames(RequestHead request) {
    return app.conventions().sources().stream().anyMatch(source -> source.path() == null)
        && request.method().equals("POST")
        && Stream.of(METHOD_OVERRIDES).allMatch(header -> request.headers(header).isEmpty());
  }

  private boolean isNearMissOfPrefix(String path) {
    return !Names.isWithin(path, prefix, app.ignoresCase())
        && Names.isWithin(Fold.loosely(path), Fold.loosely(prefix), false);
  }

  /** Whether to delete, copy or replace this path, which is no name, would take names with it. */
  private boolean holdsNames(String path) {
    String folder = path.length() > 1 ? path.replaceFirst("/$", "") : path;
    return Names.isWithin(Fold.loosely(prefix), Fold.loosely(folder), false);
  }

  private static boolean isDeep(RequestHead request) {
    List<String> depth = request.headers("Depth");
    return depth.isEmpty() || !depth.stream().allMatch(d -> d.equals("0") || d.equals("1"));
  }

  private static boolean isReading(String method) {
    switch (method) {
      case "GET":
      case "HEAD":
      case "POST":
      case "OPTIONS":
      case "PROPFIND":
        return true;
      default:
        return false;
    }
  }
}
