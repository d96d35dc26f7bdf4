package dev.sluice.yaml;

/** Whether something would fit in memory. To find out by trying would harm the whole process. */
public final class Heap {
  /** The rest is for the applications' requests in the meantime. */
  private static final double USABLE = 0.8;

  private Heap() {}

  static long max() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Whether that much is free already. What is small always counts as fitting. */
  static boolean plainlyFits(long bytes) {
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    return bytes < max() / 20 || bytes < USABLE * (max() - used);
  }

  /** Collects garbage, but only if the answer depends on that. */
  public static boolean fits(long bytes) {
    if (!plainlyFits(bytes) && bytes < USABLE * max()) {
      System.gc();
    }
    return plainlyFits(bytes);
  }

  /** The size of the largest file worth reading. Even its text is held several times over. */
  public static long largestFile() {
    return Math.min(Yaml.MAX_BYTES, max() / 10);
  }

  /** Ends a sentence about what does not fit. */
  public static String advice() {
    return "this process has a heap of "
        + (max() >> 20)
        + " MB; make it smaller, or raise java -Xmx";
  }
}
