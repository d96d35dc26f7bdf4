package dev.sluice.testing.server;

import java.nio.file.Path;
import java.util.List;

/** The containers that Sluice is tested on. */
public enum Flavor {
  TOMCAT_8(false),
  TOMCAT_9(false),
  TOMCAT_10(true),
  /** On Java 25, where that is installed. */
  TOMCAT_11(true),
  /** Old patches, as legacy sites run them. */
  TOMCAT_8_OLD(false),
  TOMCAT_9_OLD(false),
  TOMCAT_10_OLD(true),
  SPRING_BOOT(true),
  JETTY_9(false),
  JETTY_12(true),
  /** Jetty 12's other environments; the one above is ee10. */
  JETTY_12_EE8(false),
  JETTY_12_EE11(true),
  /** Embedded. */
  UNDERTOW(true),
  WILDFLY_26(false),
  WILDFLY_39(true),
  /** One that the agent does not know, which its test sets up. */
  OTHER(true);

  public static final List<Flavor> TOMCATS = List.of(TOMCAT_8, TOMCAT_9, TOMCAT_10, TOMCAT_11);

  public final boolean jakarta;

  Flavor(boolean jakarta) {
    this.jakarta = jakarta;
  }

  public boolean isJetty() {
    return name().startsWith("JETTY_");
  }

  public boolean isWildFly() {
    return name().startsWith("WILDFLY_");
  }

  public boolean isUndertow() {
    return this == UNDERTOW || isWildFly();
  }

  public boolean isTomcat() {
    return name().startsWith("TOMCAT_");
  }

  public boolean isOld() {
    return name().endsWith("_OLD");
  }

  /** The unpacked distribution of a Tomcat or a WildFly. */
  public Path home() {
    if (isWildFly()) {
      String property = name().replace("WILDFLY_", "wildfly") + ".version";
      return Built.TARGET.resolve("containers/wildfly-" + System.getProperty(property));
    }
    String version =
        System.getProperty(
            "tomcat" + name().replace("TOMCAT_", "").replace("_OLD", "-old") + ".version");
    return Built.TARGET.resolve("containers/apache-tomcat-" + version);
  }

  public Path jdk() {
    return this == TOMCAT_11 ? Jdk.java25().orElse(Jdk.CURRENT) : Jdk.CURRENT;
  }
}
