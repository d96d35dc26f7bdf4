package dev.sluice.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.host.Disk;
import java.io.IOException;
import java.io.InputStream;

/** Reads what is packed into {@code sluice.jar}. */
public final class Resources {
  private Resources() {}

  /** With line feeds, whatever the checkout that it was built from had. */
  public static String text(Class<?> neighbour, String name) throws IOException {
    return new String(bytes(neighbour, name), UTF_8).replace("\r\n", "\n");
  }

  static byte[] bytes(Class<?> neighbour, String name) throws IOException {
    InputStream in = neighbour.getResourceAsStream(name);
    if (in == null) {
      throw new IOException("this sluice.jar was built without " + name + "; run: mvn package");
    }
    return Disk.drain(in);
  }
}
