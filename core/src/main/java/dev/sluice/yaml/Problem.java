package dev.sluice.yaml;

import dev.sluice.text.Escapes;

/** One mistake in a file, and how to fix it. */
public final class Problem {
  private final String file;
  private final int line;
  private final String message;

  public Problem(String file, int line, String message) {
    this.file = file;
    this.line = line;
    this.message = message;
  }

  /** Counts from 1. */
  public int line() {
    return line;
  }

  public String message() {
    return message;
  }

  /** As {@code file:line: message}, safe for a log or a terminal. */
  @Override
  public String toString() {
    return Escapes.terminal(file + ":" + line + ": " + message);
  }
}
