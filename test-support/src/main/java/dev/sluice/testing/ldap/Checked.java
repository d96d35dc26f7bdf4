package dev.sluice.testing.ldap;

import java.util.concurrent.Callable;

/** For setting a server up, where any exception fails the test. */
final class Checked {
  private Checked() {}

  static <T> T call(Callable<T> step) {
    try {
      return step.call();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
