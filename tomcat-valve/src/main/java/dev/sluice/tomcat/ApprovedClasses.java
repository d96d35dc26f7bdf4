package dev.sluice.tomcat;

import dev.sluice.code.CodeOrigin;
import dev.sluice.code.PinnedApp;
import dev.sluice.text.Escapes;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.IllegalClassFormatException;
import java.net.URL;
import java.security.ProtectionDomain;
import java.util.Arrays;
import org.apache.catalina.WebResource;
import org.apache.catalina.WebResourceRoot;
import org.jspecify.annotations.Nullable;

/**
 * Sees each class that an application's loader has found, before it is defined. It changes none.
 */
final class ApprovedClasses implements ClassFileTransformer {
  private static final String LIB = "/WEB-INF/lib/";

  private final WebResourceRoot resources;
  private final PinnedApp app;

  ApprovedClasses(WebResourceRoot resources, PinnedApp app) {
    this.resources = resources;
    this.app = app;
  }

  @Override
  public byte @Nullable [] transform(
      ClassLoader loader,
      String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes)
      throws IllegalClassFormatException {
    String path = app.isPinned() ? originOf("/" + name.replace('.', '/') + ".class", bytes) : null;
    if (path != null && !app.admitsClass(path, bytes)) {
      throw new IllegalClassFormatException(
          "Sluice refused to load code that is not approved: " + Escapes.terminal(path));
    }
    return null;
  }

  /** Null for a jar that the server's own configuration has added. */
  private @Nullable String originOf(String file, byte[] bytes) {
    WebResource resource = resources.getClassLoaderResource(file);
    URL base = resource.exists() ? resource.getCodeBase() : null;
    String jar = base == null || base.getPath().endsWith("/") ? null : CodeOrigin.pathOf(base);
    // The bytes may have come from a class file that hid the jar's, and has gone again.
    if (jar == null || !Arrays.equals(resource.getContent(), bytes)) {
      return "/WEB-INF/classes" + file;
    }
    return jar.contains(LIB) ? jar.substring(jar.lastIndexOf(LIB)) : null;
  }
}
