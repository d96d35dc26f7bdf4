package dev.sluice.code;

import static java.util.Objects.requireNonNull;

import dev.sluice.approval.Unapproved;
import dev.sluice.text.Sha256;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where Jasper compiles a pinned application's pages. It is new at each start, so that no earlier
 * class counts, and its name cannot be guessed, so that nothing can be put in the way of a
 * compilation. A class is loaded from it only as the compiler left it.
 */
final class WorkFolder {
  private static final String PREFIX = "sluice-";
  private static final int LARGEST_CLASS = 32 << 20;

  private final Predicate<Unapproved> admits;
  private final Map<Path, String> digests = new ConcurrentHashMap<>();
  private volatile @Nullable Path folder;

  WorkFolder(Predicate<Unapproved> admits) {
    this.admits = admits;
  }

  /** Makes it in Jasper's own, in place of those of earlier starts. */
  synchronized File beneath(File scratch) {
    Path made = folder;
    try {
      if (made == null) {
        Path parent = scratch.toPath().toRealPath();
        try (DirectoryStream<Path> earlier = Files.newDirectoryStream(parent, PREFIX + "[0-9]*")) {
          earlier.forEach(WorkFolder::remove);
        }
        made = Files.createTempDirectory(parent, PREFIX);
        folder = made;
      }
      return made.toFile();
    } catch (IOException e) {
      throw new UncheckedIOException("no folder can be made for compiled pages", e);
    }
  }

  /** The compiler has just written this class, and those inside it. */
  void trust(Path classFile) {
    String inner = String.valueOf(classFile.getFileName()).replace(".class", "$");
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(
            requireNonNull(classFile.getParent()),
            file ->
                file.equals(classFile) || String.valueOf(file.getFileName()).startsWith(inner))) {
      for (Path file : files) {
        digests.put(file, Sha256.hex(read(file)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("a compiled page cannot be read", e);
    }
  }

  /** For Jasper's class loader. */
  URL url() {
    try {
      return new URL(
          "sluice",
          "",
          -1,
          "/",
          new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) {
              return new ClassConnection(url);
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What is longer is cut off, and so has another digest. Null stands for a file that has gone. */
  static byte[] readAtMost(@Nullable InputStream stream, int limit) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (InputStream in = stream) {
      byte[] buffer = new byte[1 << 13];
      for (int count; in != null && all.size() < limit && (count = in.read(buffer)) >= 0; ) {
        all.write(buffer, 0, count);
      }
    }
    return all.toByteArray();
  }

  private static byte[] read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return readAtMost(Files.newInputStream(file), LARGEST_CLASS);
  }

  private byte[] load(String name) throws IOException {
    Path file = requireNonNull(folder).resolve(name.substring(1));
    byte[] bytes = read(file);
    String digest = Sha256.hex(bytes);
    String compiled = digests.get(file);
    if (!digest.equals(compiled)
        && !admits.test(
            new Unapproved(
                name,
                "in the work folder, and not as compiled: sha256 "
                    + digest
                    + ", approved "
                    + Objects.toString(compiled, "none")))) {
      remove(file);
      throw new NoSuchFileException(name);
    }
    return bytes;
  }

  /** Follows no link. What cannot be removed only takes room. */
  private static void remove(Path path) {
    File[] inside =
        Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) ? path.toFile().listFiles() : null;
    if (inside != null) {
      Stream.of(inside).forEach(file -> remove(file.toPath()));
    }
    path.toFile().delete();
  }

  private final class ClassConnection extends URLConnection {
    ClassConnection(URL url) {
      super(url);
    }

    @Override
    public void connect() {}

    @Override
    public InputStream getInputStream() throws IOException {
      return new ByteArrayInputStream(load(URI.create(url.getPath()).getPath()));
    }

    @Override
    public java.security.@Nullable Permission getPermission() {
      return null;
    }
  }
}
