package dev.sluice.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a path leads. */
public final class RealPath {
  private static final int MOST_LINKS = 40;

  private RealPath() {}

  /** Follows links as far as anything exists, since a file may be about to be made there. */
  public static Path of(Path absolute) {
    return resolve(absolute, MOST_LINKS);
  }

  private static Path resolve(Path path, int linksLeft) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      Path parent = path.getParent();
      if (parent == null) {
        return path;
      }
      try {
        if (linksLeft > 0 && Files.isSymbolicLink(path)) {
          return resolve(parent.resolve(Files.readSymbolicLink(path)), linksLeft - 1);
        }
      } catch (IOException expected) {
        // The link has just gone, which leaves the path itself.
      }
      return resolve(parent, linksLeft).resolve(path.getFileName()).normalize();
    }
  }
}
