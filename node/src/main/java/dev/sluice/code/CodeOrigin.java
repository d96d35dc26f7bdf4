package dev.sluice.code;

import java.io.IOException;
import java.net.URL;
import java.net.URLDecoder;

/** Reads the URL that a class loader gives as the origin of a class. */
public final class CodeOrigin {
  private CodeOrigin() {}

  /** Decoded, without its schemes, and without the marks that end an archive's name. */
  public static String pathOf(URL origin) {
    String path =
        origin
            .getPath()
            .replaceFirst("^(\\w{2,}:)*/+", "/")
            .replaceFirst("!/$", "")
            .replace("!/", "/");
    try {
      return URLDecoder.decode(path.replace("+", "%2B"), "UTF-8");
    } catch (IOException | IllegalArgumentException neverEncoded) {
      return path;
    }
  }
}
