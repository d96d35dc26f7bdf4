package dev.sluice.code;

import static java.util.Collections.emptyList;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * One start of an application, as its container shows it. It must keep no application in memory.
 */
public interface HostedApp {
  /** {@code /} for the root. */
  String contextPath();

  /** With its version, where several may be deployed at once. */
  default String title() {
    return contextPath();
  }

  /**
   * Its folder or WAR.
   *
   * @throws IOException with the reason, if it has code that is in neither
   */
  Path location() throws IOException;

  boolean isLoadedBy(ClassLoader loader);

  /** Whether it has stopped, or has been undeployed. */
  boolean hasEnded();

  /** How its root is spelt in the origins of classes, where the agent must find it by those. */
  default List<String> origins() {
    return emptyList();
  }

  /** It was kept from starting, and now may. Not every container can be asked to try again. */
  default void startAgain() {}
}
