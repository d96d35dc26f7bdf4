package dev.sluice.agent.hook;

import dev.sluice.code.Approvals;
import dev.sluice.code.CodeOrigin;
import dev.sluice.code.PinnedApp;
import java.io.IOException;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds each class from a pinned application's files to its list, where no container's loader does.
 */
final class ClassOrigins {
  /** A loader's search for a class is this near to the class's definition. */
  private static final int FRAMES = 16;

  private final Approvals approvals;

  ClassOrigins(Approvals approvals) {
    this.approvals = approvals;
  }

  boolean admits(String internalName, @Nullable ProtectionDomain domain, byte[] bytes)
      throws IOException {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    URL location = source == null ? null : source.getLocation();
    String origin = null;
    for (PinnedApp app : approvals.apps()) {
      if (location == null
          || app.hosted().origins().isEmpty()
          || !approvals.pins(app.hosted().contextPath())) {
        continue;
      }
      origin = origin == null ? CodeOrigin.pathOf(location).replaceFirst("/$", "") : origin;
      for (String root : app.hosted().origins()) {
        if ((origin + "/").startsWith(root + "/")) {
          String within = origin.substring(root.length());
          String path =
              within.matches("(?is).*\\.(jar|zip)")
                  ? within
                  : within + "/" + internalName + ".class";
          return !wasLoaded(app, path) || app.admitsClass(path, bytes);
        }
      }
    }
    return true;
  }

  /**
   * A class that is made in memory, such as a proxy, is given the origin of the one that it
   * extends.
   */
  private static boolean wasLoaded(PinnedApp app, String path) throws IOException {
    return app.knowsOf(path)
        || Stream.of(new Throwable().getStackTrace())
            .filter(frame -> !frame.getClassName().startsWith("dev.sluice."))
            .limit(FRAMES)
            .anyMatch(frame -> frame.getMethodName().matches("findClass|loadClassLocal"));
  }
}
