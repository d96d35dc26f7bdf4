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
  JETTY_12(true);

  public static final List<Flavor> TOMCATS = List.of(TOMCAT_8, TOMCAT_9, TOMCAT_10, TOMCAT_11);

  public final boolean jakarta;

  Flavor(boolean jakarta) {
    this.jakarta = jakarta;
  }

  public boolean isJetty() {
    return this == JETTY_9 || this == JETTY_12;
  }

  public boolean isTomcat() {
    return name().startsWith("TOMCAT_");
  }

  public boolean isOld() {
    return name().endsWith("_OLD");
  }

  /** The unpacked distribution of a Tomcat. */
  public Path home() {
    String version =
        System.getProperty(
            "tomcat" + name().replace("TOMCAT_", "").replace("_OLD", "-old") + ".version");
    return Built.TARGET.resolve("containers/apache-tomcat-" + version);
  }

  public Path jdk() {
    return this == TOMCAT_11 ? Jdk.java25().orElse(Jdk.CURRENT) : Jdk.CURRENT;
  }
}
