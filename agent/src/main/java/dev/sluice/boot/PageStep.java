package dev.sluice.boot;

/** Where Jasper's compiler is with a page or a tag file. */
public enum PageStep {
  NEW,
  ASKING_IF_STALE,
  COMPILING,
  COMPILED,
  FAILED
}
