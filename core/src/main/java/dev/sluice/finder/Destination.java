package dev.sluice.finder;

import dev.sluice.name.Fold;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads WebDAV's Destination header. No container maps it, and each application decodes it in its
 * own way, so only a spelling that they all read alike is accepted.
 */
final class Destination {
  private static final Pattern ORIGIN = Pattern.compile("(?i)^https?://[a-z0-9._:\\[\\]-]+(?=/)");

  /** Some applications cut the path at ; ? or #, and some do not. */
  private static final Pattern PLAIN = Pattern.compile("/[ -~&&[^;?#\\\\]]*");

  private Destination() {}

  /** The decoded path within the application, or null if it is doubtful or lies elsewhere. */
  static @Nullable String pathWithin(String contextPath, String header) {
    String encoded = ORIGIN.matcher(header).replaceFirst("");
    String path = PLAIN.matcher(encoded).matches() ? decode(encoded) : null;
    if (path == null || Names.flaw(path, FoundIn.PATH) != null) {
      return null;
    }
    return path.startsWith(contextPath + "/") ? path.substring(contextPath.length()) : null;
  }

  /** Without the query or path parameters, which may hold a password or a session id. */
  static String forRecord(String header) {
    return header.replaceFirst("^[a-zA-Z]+://[^/]*", "").replaceFirst("[;?#].*", "");
  }

  private static @Nullable String decode(String encoded) {
    if (Fold.of(encoded).contains("%2f")) {
      return null;
    }
    try {
      // Bytes that are not UTF-8 become U+FFFD, which no name may hold.
      return URLDecoder.decode(encoded.replace("+", "%2B"), "UTF-8");
    } catch (IllegalArgumentException | UnsupportedEncodingException e) {
      return null;
    }
  }
}
