package dev.sluice.code;

import static java.util.Arrays.asList;

import dev.sluice.approval.AppFiles;
import dev.sluice.approval.Terms;
import dev.sluice.approval.Unapproved;
import dev.sluice.checkpoint.Mode;
import dev.sluice.finder.Reflect;
import dev.sluice.text.Sha256;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Has Jasper compile only approved bytes, and load only what it has compiled from them.
 *
 * <p>Jasper gives each page and tag file a compilation context. Into each go a view of the
 * application that checks every source as it is read, and a {@link WorkFolder}. The Valve calls
 * this from a compiler of its own, and the agent from hooks in Jasper's.
 */
public final class CompiledPages {
  private static final Object SPOILED = new Object();
  private static final int LARGEST_SOURCE = 32 << 20;

  private final PinnedApp app;
  private final WorkFolder work = new WorkFolder(this::admitsStrangeClass);

  /** The contexts that were adopted, and whether the last compilation in each succeeded. */
  private final Map<Object, Boolean> contexts = Collections.synchronizedMap(new WeakHashMap<>());

  /** For each of Jasper's servlets, the terms that its pages were last held to. */
  private final Map<Object, Object> servlets = Collections.synchronizedMap(new WeakHashMap<>());

  /** The path and digest of all that the loaded pages were compiled from. */
  private final Set<List<String>> sources = ConcurrentHashMap.newKeySet();

  /** By page, a source that only observe mode has let through. */
  private final Map<String, List<String>> waived = new ConcurrentHashMap<>();

  private volatile @Nullable String compilerClass;

  CompiledPages(PinnedApp app) {
    this.app = app;
  }

  /** Names the compiler that calls this, for a Jasper that was started without it. */
  public void compileWith(String className) {
    compilerClass = className;
  }

  /** Comes before a context's first use. */
  public void adopt(Object context) {
    if (contexts.containsKey(context) || !app.isPinned()) {
      return;
    }
    Object application = Jasper.field(context, "context");
    // A tag file's context is given the views of the page that first uses it.
    if (!Proxy.isProxyClass(application.getClass())) {
      String page = Reflect.text(context, "getJspFile");
      Jasper.override(
          context,
          "context",
          "getResourceAsStream",
          arguments -> source(application, page, (String) arguments[0]));
      File folder = work.beneath((File) Reflect.get(context, "getOptions", "getScratchDir"));
      Jasper.override(context, "options", "getScratchDir", none -> folder);
    }
    Reflect.call(context, "getOutputDir"); // Which sets the field below, once.
    Jasper.set(context, "baseUrl", work.url());
    contexts.put(context, false);
  }

  /** Jasper would otherwise load whatever class has the page's name and time. */
  public boolean mustCompile(Object context) {
    return Boolean.FALSE.equals(contexts.get(context));
  }

  /** Tag libraries and jars put code into a page too. */
  public void compiling(Object context) {
    if (contexts.replace(context, false) != null) {
      waived.remove(Reflect.text(context, "getJspFile"));
      require(app.admits(terms -> app.code().ofLibraries(terms, ".tld", ".jar")));
    }
  }

  public void compiled(Object context, boolean succeeded) {
    if (!contexts.containsKey(context)) {
      return;
    }
    if (succeeded) {
      work.trust(Paths.get(Reflect.text(context, "getClassFileName")));
      contexts.put(context, true);
    } else {
      // An old Jasper would repeat the failure from memory, and the next attempt go unrecorded.
      Reflect.call(
          Reflect.get(context, "getRuntimeContext"),
          "removeWrapper",
          Reflect.text(context, "getJspFile"));
    }
  }

  boolean admitsServing(Object servlet, Supplier<String> page, PinnedApp.Standing standing) {
    if (!Jasper.isServlet(servlet)) {
      return true;
    }
    if (servlets.get(servlet) != standing.terms) {
      dropUnapprovedPages(servlet, standing);
    }
    List<String> source = waived.isEmpty() ? null : waived.get(page.get());
    return source == null || admits(source);
  }

  /** Those compiled before the app was pinned; and all, if one source is no longer approved. */
  private synchronized void dropUnapprovedPages(Object servlet, PinnedApp.Standing standing) {
    if (!Jasper.isKnown(servlet)) {
      throw new IllegalStateException("this container's JSP compiler is not one that Sluice knows");
    }
    String compiler = compilerClass;
    if (compiler != null
        && !compiler.equals(
            Reflect.text(Jasper.field(servlet, "options"), "getCompilerClassName"))) {
      Jasper.set(Jasper.field(servlet, "options"), "compilerClassName", compiler);
    }
    servlets.putIfAbsent(servlet, "new");
    if (Mode.of(standing.app).refuses()
        && sources.stream().anyMatch(source -> objection(standing.terms, source) != null)) {
      spoilAll();
    }
    boolean spoiled = servlets.get(servlet) == SPOILED;
    Jasper.wrappersOf(servlet)
        .values()
        .removeIf(
            wrapper ->
                spoiled || !contexts.containsKey(Reflect.get(wrapper, "getJspEngineContext")));
    servlets.put(servlet, standing.terms);
  }

  private synchronized void spoilAll() {
    servlets.replaceAll((servlet, terms) -> SPOILED);
    contexts.replaceAll((context, compiled) -> false);
    sources.clear();
    waived.clear();
  }

  /** Jasper is given the very bytes that were checked. Nothing else is held in memory. */
  private @Nullable InputStream source(Object application, String page, String path)
      throws IOException {
    byte[] buffer = new byte[1 << 13];
    String digest;
    try (InputStream in = open(application, path)) {
      if (in == null) {
        return null;
      }
      digest = Sha256.hex(in, buffer);
    }
    List<String> source = asList(path, digest);
    sources.add(source);
    if (!source.equals(waived.get(page)) && !admits(source)) {
      sources.remove(source);
      require(false);
    }
    PinnedApp.Standing standing = app.standing();
    if (standing == null || !Mode.of(standing.app).refuses()) {
      if (standing != null && objection(standing.terms, source) != null) {
        waived.put(page, source);
      }
      return open(application, path);
    }
    byte[] bytes = WorkFolder.readAtMost(open(application, path), LARGEST_SOURCE);
    if (!Sha256.hex(bytes).equals(digest)) {
      List<String> swapped = asList(path, Sha256.hex(bytes));
      require(admits(swapped));
      sources.add(swapped);
    }
    return new ByteArrayInputStream(bytes);
  }

  private boolean admits(List<String> source) {
    return app.admits(terms -> objection(terms, source));
  }

  private boolean admitsStrangeClass(Unapproved strange) {
    boolean admitted = app.admits(terms -> strange);
    if (admitted) {
      sources.add(asList(strange.path(), AppFiles.UNREADABLE));
    } else {
      spoilAll();
    }
    return admitted;
  }

  private @Nullable Unapproved objection(Terms terms, List<String> source) {
    return PinnedApp.ask(same -> app.code().ofSource(same, source.get(0), source.get(1)), terms);
  }

  private static @Nullable InputStream open(Object application, String path) {
    return (InputStream) Reflect.call(application, "getResourceAsStream", path);
  }

  private static void require(boolean admitted) {
    if (!admitted) {
      throw new SecurityException("Sluice refused to compile code that is not approved");
    }
  }
}
