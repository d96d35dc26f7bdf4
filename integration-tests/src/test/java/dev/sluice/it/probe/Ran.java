package dev.sluice.it.probe;

/** How an application of some framework says that one of its handlers has run. */
public final class Ran {
  static final ThreadLocal<String> TOKEN = new ThreadLocal<>();

  private Ran() {}

  public static String it(String handler) {
    return it(TOKEN.get(), handler);
  }

  public static String it(String token, String handler) {
    return Runner.run(token, handler);
  }
}
