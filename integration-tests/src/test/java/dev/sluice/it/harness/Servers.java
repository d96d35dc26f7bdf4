package dev.sluice.it.harness;

import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.io.File;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a server of any flavor. */
public final class Servers {
  private Servers() {}

  public static Server of(Flavor flavor, String name) {
    if (flavor.isTomcat()) {
      return new Tomcat(flavor, name);
    }
    if (flavor.isJetty()) {
      return new Jetty(flavor, name);
    }
    if (flavor.isWildFly()) {
      return new WildFly(flavor, name);
    }
    return flavor == Flavor.UNDERTOW ? new Undertow(name) : new SpringBoot(name);
  }

  /** The jars in these folders of libraries. */
  public static String classPath(String... folders) {
    return Stream.of(folders)
        .flatMap(folder -> Built.libraries(folder).stream())
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }
}
