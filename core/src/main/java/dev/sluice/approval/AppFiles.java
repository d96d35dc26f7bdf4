package dev.sluice.approval;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.text.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.zip.ZipError;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The files in an application's folder or WAR. A file is hashed again only once it has been
 * touched.
 */
public final class AppFiles {
  /** Stands for the digest of a pipe, a device, a loop of links, or a file that may not be read. */
  public static final String UNREADABLE = "unreadable";

  private static final int BUFFER_BYTES = 1 << 16;

  private final Path location;
  private final boolean packed;
  private final Map<String, Fingerprint> known = new ConcurrentHashMap<>();

  /** A file's digest, and its stamp from just before it was read. */
  static final class Fingerprint {
    final String digest;
    final Object stamp;

    private Fingerprint(String digest, Object stamp) {
      this.digest = digest;
      this.stamp = stamp;
    }
  }

  /** Work on the application's root, which in a WAR is open for just that long. */
  interface Reading<T> {
    T from(Path root) throws IOException;
  }

  public AppFiles(Path location) {
    this.location = location;
    this.packed = !Files.isDirectory(location);
  }

  public Path location() {
    return location;
  }

  /** Each file's digest, by its path. The test is put to folders too. */
  public SortedMap<String, String> digests(Predicate<String> wanted) throws IOException {
    SortedMap<String, String> digests = new TreeMap<>();
    scan(wanted, wanted).forEach((path, print) -> digests.put(path, print.digest));
    return digests;
  }

  Map<String, Fingerprint> scan(Predicate<String> folders, Predicate<String> files)
      throws IOException {
    Map<String, Fingerprint> found =
        read(
            root -> {
              Scan scan = new Scan(root, folders, files);
              Files.walkFileTree(
                  root, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, scan);
              return scan.found;
            });
    known.keySet().removeIf(path -> !found.containsKey(path) && files.test(path));
    return found;
  }

  /** Null if there is no such file. */
  @Nullable String digestOf(String path) throws IOException {
    Fingerprint print = known.get(path);
    if (print == null || !isUntouched(path, print)) {
      print =
          read(root ->
                  Optional.ofNullable(
                      fingerprint(path, in(root, path), null, new byte[BUFFER_BYTES])))
              .orElse(null);
    }
    return print == null ? null : print.digest;
  }

  boolean isUntouched(String path, Fingerprint print) throws IOException {
    return print.stamp.equals(Stamp.of(packed ? location : in(location, path)));
  }

  public boolean has(String path) throws IOException {
    return read(root -> Files.exists(in(root, path)));
  }

  /** Empty if there is no such file. Anything but ASCII is left undecoded. */
  public String textOf(String path) throws IOException {
    return read(
        root ->
            Files.isRegularFile(in(root, path))
                ? new String(Files.readAllBytes(in(root, path)), ISO_8859_1)
                : "");
  }

  <T> T read(Reading<T> reading) throws IOException {
    if (!packed) {
      return reading.from(location);
    }
    if (Files.notExists(location)) {
      throw new NoSuchFileException(location.toString());
    }
    try (FileSystem war = FileSystems.newFileSystem(location, (ClassLoader) null)) {
      return reading.from(war.getPath("/"));
    } catch (ProviderNotFoundException | ZipException | ZipError e) {
      throw new IOException(location + " is neither a folder nor a whole WAR", e);
    }
  }

  static Path in(Path root, String path) throws IOException {
    try {
      return root.resolve(path.substring(1));
    } catch (InvalidPathException e) {
      throw new IOException("this JVM's locale cannot spell " + path + "; set LANG=C.UTF-8", e);
    }
  }

  private @Nullable Fingerprint fingerprint(
      String path, Path file, @Nullable BasicFileAttributes seen, byte[] buffer)
      throws IOException {
    try {
      BasicFileAttributes attributes =
          seen == null ? Files.readAttributes(file, BasicFileAttributes.class) : seen;
      Stamp stamp = packed ? Stamp.of(location) : Stamp.of(file, attributes);
      Fingerprint print = known.get(path);
      if (stamp == null || !attributes.isRegularFile()) {
        return new Fingerprint(UNREADABLE, path); // To open a pipe would wait for ever.
      }
      if (print == null || !print.stamp.equals(stamp)) {
        try (InputStream in = Files.newInputStream(file)) {
          print = new Fingerprint(Sha256.hex(in, buffer), stamp);
        }
        known.put(path, print);
      }
      return print;
    } catch (NoSuchFileException e) {
      return null;
    } catch (AccessDeniedException e) {
      return new Fingerprint(UNREADABLE, path);
    }
  }

  private final class Scan extends SimpleFileVisitor<Path> {
    final Map<String, Fingerprint> found = new HashMap<>();
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private final Path root;
    private final int rootLength;
    private final Predicate<String> folders;
    private final Predicate<String> files;

    Scan(Path root, Predicate<String> folders, Predicate<String> files) {
      this.root = root;
      this.rootLength = root.resolve("x").toString().length() - 1;
      this.folders = folders;
      this.files = files;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return folder.equals(root) || folders.test(pathOf(folder))
          ? FileVisitResult.CONTINUE
          : FileVisitResult.SKIP_SUBTREE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
      String path = pathOf(file);
      Fingerprint print = files.test(path) ? fingerprint(path, file, attributes, buffer) : null;
      if (print != null) {
        found.put(path, print);
      }
      return FileVisitResult.CONTINUE;
    }

    /** A folder that cannot be listed may still hold a class that can be opened. */
    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
      if (file.equals(root)) {
        throw failure;
      }
      if (!(failure instanceof NoSuchFileException) && files.test(pathOf(file))) {
        found.put(pathOf(file), new Fingerprint(UNREADABLE, failure));
      }
      return FileVisitResult.CONTINUE;
    }

    private String pathOf(Path file) {
      String path =
          file.toString().substring(rootLength).replace(file.getFileSystem().getSeparator(), "/");
      return "/" + (path.endsWith("/") ? path.substring(0, path.length() - 1) : path);
    }
  }
}
