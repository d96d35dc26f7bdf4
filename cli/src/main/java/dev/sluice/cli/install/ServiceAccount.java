package dev.sluice.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.host.Disk;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The account that the server runs as, and what it may do with a file. */
final class ServiceAccount {
  /** In the order of a mode's letters. */
  enum Access {
    READ,
    WRITE,
    EXECUTE
  }

  final UserPrincipal user;
  private final boolean posix;

  private ServiceAccount(UserPrincipal user, boolean posix) {
    this.user = user;
    this.posix = posix;
  }

  /**
   * The one named, or else the first owner but root of the files written, or else the last
   * resort's.
   */
  static ServiceAccount of(@Nullable String named, List<Path> written, Path lastResort)
      throws CannotRun, IOException {
    boolean posix = Disk.isPosix(lastResort);
    if (named != null) {
      try {
        return new ServiceAccount(
            lastResort.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(named),
            posix);
      } catch (UserPrincipalNotFoundException e) {
        throw new CannotRun("there is no account called " + named, e);
      }
    }
    for (Path file : written) {
      if (Files.exists(file) && !Files.getOwner(file).getName().equals("root")) {
        return new ServiceAccount(Files.getOwner(file), posix);
      }
    }
    return new ServiceAccount(Files.getOwner(lastResort), posix);
  }

  /** For the start of a sentence, where "nobody" alone would say the opposite. */
  @Override
  public String toString() {
    return "the account " + name();
  }

  String name() {
    return user.getName();
  }

  boolean isRoot() {
    return name().equals("root");
  }

  /** Never follows a link, which the account itself might have laid. */
  void own(Path file) throws IOException {
    if (posix && !owns(file)) {
      Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
          .setOwner(user);
    }
  }

  boolean owns(Path file) throws IOException {
    return !posix || Files.getOwner(file).equals(user);
  }

  /** For another account than this process's, it goes by the modes of the file and its folders. */
  boolean may(Access access, Path file) throws IOException {
    if (!posix || isRoot() || name().equals(System.getProperty("user.name"))) {
      return access == Access.WRITE ? Files.isWritable(file) : Files.isReadable(file);
    }
    List<String> groups = groups();
    Path real = file.toRealPath();
    for (Path above = real.getParent(); above != null; above = above.getParent()) {
      if (!modeAllows(Access.EXECUTE, above, groups)) {
        return false;
      }
    }
    return modeAllows(access, real, groups);
  }

  private boolean modeAllows(Access access, Path file, List<String> groups) throws IOException {
    PosixFileAttributes attributes = Files.readAttributes(file, PosixFileAttributes.class);
    String others = groups.contains(attributes.group().getName()) ? "GROUP_" : "OTHERS_";
    String party = attributes.owner().equals(user) ? "OWNER_" : others;
    return attributes.permissions().contains(PosixFilePermission.valueOf(party + access));
  }

  /** Java cannot list another account's groups. */
  private List<String> groups() throws IOException {
    Process id = new ProcessBuilder("id", "-Gn", "--", name()).start();
    try (BufferedReader out =
        new BufferedReader(new InputStreamReader(id.getInputStream(), UTF_8))) {
      return Arrays.asList(Objects.toString(out.readLine(), "").split(" "));
    }
  }
}
