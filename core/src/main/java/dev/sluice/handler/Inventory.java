package dev.sluice.handler;

import java.util.List;

/**
 * Takes note of what each app can run, and of what has run. An app is its context path in the
 * policy. It is called on requests' threads, and does no input or output there.
 */
public interface Inventory {
  /**
   * Says which sources of programs a deployed app has: its servlets and pages, and each dispatcher.
   * A dispatcher declares its programs when it serves its first request. All others are gone.
   */
  void deployed(String app, List<String> sources);

  /** These replace all that the source had. */
  void declare(String app, String source, List<Program> programs);

  /**
   * One more, which its source cannot list beforehand. It stays for as long as the source does, so
   * that its use is not forgotten at a restart.
   */
  void found(String app, String source, Program program);

  /** Ignored unless the program is declared, so that no caller can make the inventory grow. */
  void ran(String app, String program);
}
