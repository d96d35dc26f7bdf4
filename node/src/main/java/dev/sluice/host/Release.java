package dev.sluice.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Which Sluice this is, as the build wrote it down. */
public final class Release {
  private static final Properties BUILD = read();

  private Release() {}

  public static String version() {
    return requireNonNull(BUILD.getProperty("version"));
  }

  /** The word "unknown" for a build that was made outside a Git checkout. */
  public static String commit() {
    return requireNonNull(BUILD.getProperty("commit"));
  }

  /** A digest of the sources of the Valve and the agent. The agent asks a Valve by reflection. */
  public static String build() {
    return requireNonNull(BUILD.getProperty("build"));
  }

  private static Properties read() {
    try (InputStream in = Release.class.getResourceAsStream("release.properties")) {
      Properties build = new Properties();
      build.load(requireNonNull(in, "release.properties is missing from the jar"));
      return build;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
