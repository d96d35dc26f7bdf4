package dev.sluice.cli.report;

import dev.sluice.text.Labelled;

/** How an app stood on a node. The later ones are drawn over the earlier. */
enum AppState implements Labelled {
  ENFORCED("Enforced"),
  NOT_RUNNING("Not running"),
  UNKNOWN("Not known"),
  OBSERVED("Observed"),
  UNGUARDED("Unguarded");

  final String caption;

  AppState(String caption) {
    this.caption = caption;
  }
}
