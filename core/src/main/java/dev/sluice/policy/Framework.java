package dev.sluice.policy;

import static java.util.Collections.emptyList;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that Sluice knows of one kind of application. Each has a package under {@code framework}. */
public interface Framework {
  /** As a sentence would name it. */
  String title();

  /** Its bundled profiles, the usual one first. Each is a YAML file beside its class. */
  List<String> profiles();

  /** The value of {@code dialect} that selects it, if it has one. */
  default @Nullable String dialect() {
    return null;
  }

  /** The keys that it adds to an app and to a profile. */
  default List<String> keys() {
    return emptyList();
  }

  /**
   * Its ways as one app's keys switch them on, ahead of those of other frameworks.
   *
   * @param selected whether the app's {@code dialect} is this one's
   */
  default Dialect dialectOf(AppKeys app, boolean selected, Dialect others) {
    return others;
  }

  /** Whether a file's name, or the text of {@code web.xml}, shows that an application has it. */
  default boolean isShownBy(String fileOrDescriptor) {
    return false;
  }

  /** The profile for an application that is known by its path. Empty for one to leave alone. */
  default @Nullable String profileAt(String contextPath) {
    return null;
  }

  /** Goes by what the app's keys say, so that a site's own copy of the profile will do. */
  default boolean isGuardedBy(App app) {
    return true;
  }

  /** Whether the names that its requests give are files, which it reads and runs by itself. */
  default boolean runsNamedFiles() {
    return false;
  }

  /** The context parameter that gives the folder of those files, if not the application's own. */
  default String folderParameter() {
    return "";
  }

  /** Whether the agent has a hook that shows its handlers, which are seen in no other way. */
  default boolean hasHandlers() {
    return false;
  }

  /** Whether a file's name is that of a library, in any version. */
  static boolean isJar(String file, String library) {
    return file.startsWith("WEB-INF/lib/")
        && file.matches("WEB-INF/lib/([^/]*\\.)?" + library + "(-\\d[^/]*)?\\.jar");
  }
}
