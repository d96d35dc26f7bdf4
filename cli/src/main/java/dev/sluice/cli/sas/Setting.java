package dev.sluice.cli.sas;

/** A value in a permission column of {@code mdsecds_join}. */
enum Setting {
  GRANTED_EXPLICITLY("Granted Explicitly"),
  DENIED_EXPLICITLY("Denied Explicitly"),
  GRANTED_BY_ACT("Granted by ACT"),
  DENIED_BY_ACT("Denied by ACT"),
  GRANTED_INDIRECTLY("Granted Indirectly"),
  DENIED_INDIRECTLY("Denied Indirectly");

  private final String label;

  Setting(String label) {
    this.label = label;
  }

  static Setting parse(String column, String cell) throws BadRow {
    for (Setting setting : values()) {
      if (setting.label.equalsIgnoreCase(cell)) {
        return setting;
      }
    }
    String tidied = cell.replaceAll("\\p{Z}+", " ");
    if (!tidied.equals(cell)) {
      return parse(column, tidied);
    }
    throw new BadRow(
        column
            + " is \""
            + cell
            + "\"; expected Granted or Denied, and then Explicitly, by ACT or Indirectly");
  }

  boolean grants() {
    return this == GRANTED_EXPLICITLY || this == GRANTED_BY_ACT || this == GRANTED_INDIRECTLY;
  }

  boolean isFromTemplate() {
    return this == GRANTED_BY_ACT || this == DENIED_BY_ACT;
  }

  /** An indirect setting is no entry, but SAS's own answer from the entries elsewhere. */
  boolean isEntry() {
    return this != GRANTED_INDIRECTLY && this != DENIED_INDIRECTLY;
  }

  @Override
  public String toString() {
    return label;
  }
}
