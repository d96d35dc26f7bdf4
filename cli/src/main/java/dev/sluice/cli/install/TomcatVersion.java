package dev.sluice.cli.install;

import dev.sluice.text.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which Tomcat would run an instance. The Valve stops any that it does not know from starting. */
final class TomcatVersion {
  static final String SUPPORTED = "Tomcat 8.5 to 11";

  private static final Pattern NUMBER = Pattern.compile("(\\d{1,4})\\.(\\d{1,4}).*");

  /** Gone from Tomcat 8, which does not start with it. */
  private static final String TOMCAT_7_LISTENER = "org.apache.catalina.core.JasperListener";

  private final CatalinaBase base;

  /** Null if no Tomcat was found. */
  private final @Nullable Path home;

  private final String version;

  private TomcatVersion(CatalinaBase base, @Nullable Path home, String version) {
    this.base = base;
    this.home = home;
    this.version = version;
  }

  /**
   * Looks in the home that is given; else in the base, in $CATALINA_HOME and where Linux has it.
   */
  static TomcatVersion of(CatalinaBase base, @Nullable Path givenHome) throws IOException {
    for (Path home : givenHome == null ? likelyHomes(base) : Collections.singletonList(givenHome)) {
      for (String place : Arrays.asList("lib/catalina.jar", "server/lib/catalina.jar")) {
        if (Files.isRegularFile(home.resolve(place))) {
          return new TomcatVersion(base, home, versionOf(home.resolve(place)));
        }
      }
    }
    if (givenHome != null) {
      throw new IOException(givenHome + " has no lib/catalina.jar, so it is not a CATALINA_HOME");
    }
    return new TomcatVersion(base, null, "");
  }

  boolean isKnown() {
    return NUMBER.matcher(version).matches();
  }

  /** Why Sluice cannot run there; null if nothing shows that. */
  @Nullable String objection() {
    String supported = ", and Sluice supports " + SUPPORTED;
    if (base.serverXml.named("Server").isEmpty()) {
      return base.configFile + " has no <Server>, so this is not a Tomcat" + supported;
    }
    Matcher number = NUMBER.matcher(version);
    if (number.matches()) {
      int major = Integer.parseInt(number.group(1));
      boolean fits =
          major == 8 ? Integer.parseInt(number.group(2)) >= 5 : major >= 9 && major <= 11;
      if (!fits) {
        return home + " holds Tomcat " + version + supported;
      }
    }
    // The instance's own file outweighs a home that was only guessed.
    boolean old =
        base.serverXml.named("Listener").stream()
            .anyMatch(listener -> listener.attribute("className", "").equals(TOMCAT_7_LISTENER));
    return old ? "server.xml has the JasperListener of Tomcat 7 and earlier" + supported : null;
  }

  private static List<Path> likelyHomes(CatalinaBase base) {
    List<Path> homes = new ArrayList<>();
    homes.add(base.folder);
    String fromShell = System.getenv("CATALINA_HOME");
    if (fromShell != null && !fromShell.isEmpty()) {
      homes.add(Paths.get(fromShell));
    }
    if (base.folder.startsWith("/var/lib")) {
      homes.add(Paths.get("/usr/share", String.valueOf(base.folder.getFileName())));
    }
    return homes;
  }

  /** From the manifest, since sites edit ServerInfo.properties to hide their version. */
  private static String versionOf(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      Manifest manifest = file.getManifest();
      return manifest == null
          ? ""
          : Objects.toString(
              manifest.getMainAttributes().getValue(Attributes.Name.IMPLEMENTATION_VERSION), "");
    } catch (IOException e) {
      throw new IOException("cannot read " + Causes.describe(e, jar), e);
    }
  }
}
