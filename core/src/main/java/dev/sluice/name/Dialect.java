package dev.sluice.name;

/** A kind of application that names its programs in a way that takes code to read. */
public enum Dialect {
  PLAIN,
  SAS,
  STRUTS2
}
