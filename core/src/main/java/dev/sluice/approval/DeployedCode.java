package dev.sluice.approval;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;

import dev.sluice.text.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The code of one start of one application. Each question is put with the terms then in force, and
 * is answered with what is not approved, or null. Nothing here records or refuses.
 */
public final class DeployedCode {
  /** What a jar has beneath this is served as if it were in the application's root. */
  private static final String RESOURCES = "META-INF/resources";

  private final AppFiles files;
  private volatile Map<String, AppFiles.Fingerprint> atStart = Collections.emptyMap();
  private @Nullable Terms scannedUnder;

  /** All that a page's compiler has read. A page may include a file of any kind. */
  private final Set<String> compiled = ConcurrentHashMap.newKeySet();

  /**
   * For each approved jar that was touched after the start, by its digest, those of its classes.
   */
  private final Map<String, Set<String>> classesByJar = new ConcurrentHashMap<>();

  /**
   * For each approved jar, by its digest, the path and digest of each resource. Read when first
   * wanted.
   */
  private final Map<String, Set<String>> resourcesByJar = new ConcurrentHashMap<>();

  public DeployedCode(Path location) {
    files = new AppFiles(location);
  }

  public AppFiles files() {
    return files;
  }

  /** The classes, jars and descriptors, as they were when this was first asked. */
  public synchronized List<Unapproved> ofStart(Terms terms) throws IOException {
    Terms before = scannedUnder;
    if (before == null || !before.hasDataOf(terms)) {
      Map<String, AppFiles.Fingerprint> found =
          files.scan(
              folder -> FileKind.isHidden(folder) && !terms.isData(folder),
              file -> FileKind.of(file) == FileKind.STARTUP);
      // Only what was data until now is news.
      found.keySet().removeIf(path -> before != null && !before.isData(path));
      found.putAll(atStart);
      atStart = found;
      scannedUnder = terms;
    }
    return terms.differences(atStart);
  }

  /** All code as it is on disk now, whether or not anyone has asked for it. */
  public List<Unapproved> drift(Terms terms) throws IOException {
    return terms.differences(
        files.scan(
            folder -> !terms.isData(folder),
            file -> FileKind.of(file) != FileKind.STATIC || compiled.contains(file)));
  }

  /** For a file that the application itself is about to read and run. */
  public @Nullable Unapproved ofFile(Terms terms, String path) throws IOException {
    return terms.objection(path, files.digestOf(path));
  }

  /** For what the container has given to a page's compiler under that path. */
  public @Nullable Unapproved ofSource(Terms terms, String path, String digest) throws IOException {
    compiled.add(path);
    Unapproved objection = terms.objection(path, digest);
    if (objection == null || terms.isData(path)) {
      return objection;
    }
    for (String jar : terms.listedWith(".jar")) {
      String found = files.digestOf(jar);
      if (found != null
          && terms.objection(jar, found) == null
          && entriesIn(jar, found, false).contains(RESOURCES + path + digest)) {
        return null;
      }
    }
    return terms.objection("/WEB-INF/classes/" + RESOURCES + path, digest) == null
        ? null
        : objection;
  }

  /** For the listed files with these endings, which a page or a design may draw on unseen. */
  public @Nullable Unapproved ofLibraries(Terms terms, String... endings) throws IOException {
    for (String path : terms.listedWith(endings)) {
      String digest = terms.isData(path) ? null : files.digestOf(path);
      Unapproved objection = digest == null ? null : terms.objection(path, digest);
      if (objection != null) {
        return objection;
      }
    }
    return null;
  }

  /**
   * For a class that is about to be defined. Its bytes need not match where its file is untouched
   * since the start, as another agent may have woven them on the way.
   *
   * @param path its own file, or its jar
   */
  public @Nullable Unapproved ofClass(Terms terms, String path, byte[] bytes) throws IOException {
    AppFiles.Fingerprint print = atStart.get(path);
    if (print != null && files.isUntouched(path, print)) {
      return terms.objection(path, print.digest);
    }
    if (path.endsWith(".class")) {
      return terms.objection(path, Sha256.hex(bytes));
    }
    String jar = files.digestOf(path);
    Unapproved objection = terms.objection(path, jar);
    if (objection != null) {
      return objection;
    }
    // The loader may hold another jar open, which stood there for a moment.
    String digest = Sha256.hex(bytes);
    return entriesIn(path, requireNonNull(jar), true).contains(digest)
        ? null
        : Unapproved.of(
            path, digest, singletonList(jar), "a class that is not in the approved jar");
  }

  /**
   * Its classes, or else its resources. Empty unless the very bytes that are unpacked have that
   * digest.
   */
  private synchronized Set<String> entriesIn(String path, String digest, boolean classes)
      throws IOException {
    Map<String, Set<String>> cache = classes ? classesByJar : resourcesByJar;
    Set<String> known = cache.get(digest);
    return known != null
        ? known
        : files.read(
            root -> {
              Set<String> entries = new HashSet<>();
              byte[] buffer = new byte[1 << 13];
              try (DigestInputStream whole =
                      new DigestInputStream(
                          Files.newInputStream(AppFiles.in(root, path)), Sha256.digest());
                  ZipInputStream jar = new ZipInputStream(whole, ISO_8859_1)) {
                for (ZipEntry entry = jar.getNextEntry();
                    entry != null;
                    entry = jar.getNextEntry()) {
                  String name = entry.getName();
                  if (classes ? name.endsWith(".class") : name.startsWith(RESOURCES)) {
                    entries.add((classes ? "" : name) + Sha256.hex(jar, buffer));
                  }
                }
                Sha256.hex(whole, buffer); // The archive's index follows its entries.
                if (!Sha256.toHex(whole.getMessageDigest().digest()).equals(digest)) {
                  return Collections.<String>emptySet();
                }
              }
              cache.put(digest, entries);
              return entries;
            });
  }
}
