package dev.sluice.agent.jetty;

import static java.util.Collections.emptyList;
import static java.util.stream.Collectors.toList;

import dev.sluice.code.HostedApp;
import dev.sluice.finder.Reflect;
import dev.sluice.host.RealPath;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One start of a {@code WebAppContext}, which has been unpacked and has run none of its code. */
final class JettyApp implements HostedApp {
  private final WeakReference<Object> context;
  private final WeakReference<Object> loader;
  private final String contextPath;
  private final @Nullable Path folder;
  private final List<String> origins;

  JettyApp(Object context) {
    this.context = new WeakReference<>(context);
    loader = new WeakReference<>(Reflect.get(context, "getClassLoader"));
    String path = Reflect.text(context, "getContextPath");
    contextPath = path.isEmpty() ? "/" : path;
    folder = folderOf(Reflect.call(context, "getBaseResource"));
    origins =
        folder == null
            ? emptyList()
            : Stream.of(folder, RealPath.of(folder))
                .map(each -> each.toUri().getPath().replaceFirst("/$", ""))
                .distinct()
                .collect(toList());
  }

  @Override
  public String contextPath() {
    return contextPath;
  }

  @Override
  public Path location() throws IOException {
    if (folder == null) {
      throw new IOException(
          "Jetty does not serve "
              + contextPath
              + " from one folder; let it unpack the WAR, with no overlay and no copyWebInf");
    }
    return folder;
  }

  @Override
  public boolean isLoadedBy(ClassLoader other) {
    return loader.get() == other;
  }

  @Override
  public boolean hasEnded() {
    Object own = context.get();
    return own == null
        || Reflect.text(own, "getState").matches("STOPPED|FAILED")
        || Reflect.call(own, "getClassLoader") != loader.get();
  }

  @Override
  public List<String> origins() {
    return origins;
  }

  private static @Nullable Path folderOf(@Nullable Object resource) {
    if (resource == null
        || resource.getClass().getSimpleName().matches("ResourceCollection|CombinedResource")) {
      return null;
    }
    Object place = Reflect.call(resource, Reflect.has(resource, "getFile") ? "getFile" : "getPath");
    Path folder = place instanceof File ? ((File) place).toPath() : (Path) place;
    return folder == null || folder.getFileSystem() != FileSystems.getDefault()
        ? null
        : folder.toAbsolutePath();
  }
}
