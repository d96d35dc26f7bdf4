package dev.sluice.policy;

import static java.util.stream.Collectors.toList;

import dev.sluice.yaml.Durations;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.net.URI;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the public keys of a token's issuer are: a file, or an https URL. */
public final class KeySource {
  private static final Pattern SCHEME = Pattern.compile("(?s)[A-Za-z][A-Za-z0-9+.-]+:[/\\\\].*");

  private final @Nullable URI url;
  private final @Nullable Path file;
  private final @Nullable Path caFile;
  private final Duration refresh;
  private final Duration maxAge;
  private final int line;

  /** The folder is where relative names start. A fleet's rules have none. */
  KeySource(Section identity, @Nullable Path folder) {
    Node keys = identity.require("keys", "jwks.json, or the https URL of the issuer's keys");
    String text = keys == null ? null : keys.text();
    boolean remote = text != null && SCHEME.matcher(text).matches();
    line = keys == null ? 0 : keys.line();
    url = keys != null && text != null && remote ? url(keys, text) : null;
    file = text == null || remote ? null : file(keys, folder);
    Node authority = identity.get("ca-file");
    caFile = file(authority, folder);
    refresh = Durations.read(identity.get("refresh"), Duration.ofSeconds(remote ? 300 : 1));
    maxAge = Durations.read(identity.get("max-age"), Duration.ofDays(7));
    if (authority != null && file != null) {
      authority.complain("ca-file does nothing for keys in a file; remove it");
    }
    if (keys != null && maxAge.compareTo(refresh) <= 0) {
      keys.complain("max-age must be longer than refresh, or each copy expires before the next");
    }
  }

  /** The text is not repeated, since it may hold a password. */
  private static @Nullable URI url(Node node, String text) {
    try {
      URI url = URI.create(text);
      if ("https".equalsIgnoreCase(url.getScheme())
          && url.getHost() != null
          && url.getUserInfo() == null) {
        return url;
      }
    } catch (IllegalArgumentException expected) {
      // The complaint covers it.
    }
    node.complain(
        "whoever can change the keys can be any user, so they come from a file or from"
            + " https://HOST/PATH, with no password in it");
    return null;
  }

  private static @Nullable Path file(@Nullable Node node, @Nullable Path folder) {
    Path file = PathReader.file(node, folder == null ? Paths.get("") : folder);
    if (node != null && file != null && !file.isAbsolute()) {
      node.complain("a fleet's rules have no folder to start from; give the file's whole path");
    }
    return file;
  }

  /** Null for a file. */
  public @Nullable URI url() {
    return url;
  }

  /** Null for a URL. */
  public @Nullable Path file() {
    return file;
  }

  /** The authorities to trust for the URL; null for Java's own. */
  public @Nullable Path caFile() {
    return caFile;
  }

  /** Those of the two files that it has. Whoever can write one can be any user. */
  public List<Path> files() {
    return Stream.of(file, caFile).filter(Objects::nonNull).collect(toList());
  }

  public Duration refresh() {
    return refresh;
  }

  /** How long keys are used after they were last read. */
  public Duration maxAge() {
    return maxAge;
  }

  public int line() {
    return line;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof KeySource && parts().equals(((KeySource) other).parts()));
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(url == null ? file : url);
  }

  private List<@Nullable Object> parts() {
    return Arrays.asList(url, file, caFile, refresh, maxAge);
  }

  /** The URL, or the file's path. */
  @Override
  public String toString() {
    return String.valueOf(url == null ? file : url);
  }
}
