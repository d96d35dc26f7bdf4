package dev.sluice.name;

/** Where a name was found, which decides how it may be spelt. */
public enum FoundIn {
  /** A parameter or a method's argument, which the application might decode once more. */
  PARAMETER,
  /** The URL path as the container mapped it, which may end in a slash. */
  PATH
}
