package dev.sluice.text;

import java.util.Locale;

/** An enum whose names, in lower case, are what records, files and scripts know it by. */
public interface Labelled {
  String name();

  default String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
