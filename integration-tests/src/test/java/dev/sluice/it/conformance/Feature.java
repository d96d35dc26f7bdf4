package dev.sluice.it.conformance;

import dev.sluice.testing.server.Flavor;
import java.util.function.Predicate;

/** What some containers have, as the tests set them up, and others lack. */
enum Feature {
  HTTP_2(flavor -> flavor != Flavor.SPRING_BOOT),
  WEB_SOCKET(flavor -> flavor != Flavor.SPRING_BOOT && flavor != Flavor.JETTY_12_EE8),
  CROSS_CONTEXT(flavor -> flavor != Flavor.SPRING_BOOT),
  REWRITE_VALVE(Flavor::isTomcat),
  /** A Basic challenge is sent with the application's page for 401. */
  PAGE_FOR_CHALLENGE(flavor -> flavor.isTomcat() || flavor.isUndertow()),
  /** A body that was read goes back beneath the Servlet API. */
  BODY_GIVEN_BACK(flavor -> !flavor.isJetty()),
  /** The rest of a body is taken in after a challenge. */
  DRAIN_AFTER_CHALLENGE(flavor -> flavor.isTomcat() || flavor.isUndertow());

  private final Predicate<Flavor> containers;

  Feature(Predicate<Flavor> containers) {
    this.containers = containers;
  }

  boolean isIn(Flavor flavor) {
    return containers.test(flavor);
  }
}
