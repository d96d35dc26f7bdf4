package dev.sluice.ldap;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.host.Disk;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A node's copies of the directory, in the folder of its journal. The node writes them, the
 * commands read them, and {@code sluice ldap accept} renames one.
 */
public final class CopyStore {
  private static final Pattern CONFIRMATION =
      Pattern.compile("sluice-ldap-state 1 (\\S+) (\\S+)\n");

  /** The last good copy. */
  private final Path cache;

  /** When a read last found no change, which spares rewriting the copy each time. */
  private final Path state;

  private final Path held;
  private final Path accepted;

  public CopyStore(Path folder) {
    cache = folder.resolve("ldap.cache");
    state = folder.resolve("ldap.state");
    held = folder.resolve("ldap.held");
    accepted = folder.resolve("ldap.accepted");
  }

  /** The last good copy; null if there has been none. */
  public @Nullable Copy current() throws IOException {
    Copy copy = read(cache);
    Matcher confirmation = CONFIRMATION.matcher(copy == null ? "" : text(state));
    if (copy == null || !confirmation.matches() || !confirmation.group(2).equals(copy.hash())) {
      return copy;
    }
    try {
      return copy.confirmedAt(Instant.parse(confirmation.group(1)));
    } catch (DateTimeException e) {
      return copy; // It only seems older than it is.
    }
  }

  public boolean isHolding() {
    return Files.exists(held);
  }

  /**
   * Lets the node take the held copy, and returns it; null if none is held. The file is renamed
   * rather than written, so it stays the node's own whoever runs this.
   */
  public @Nullable Copy accept(String author) throws IOException {
    Path claimed = accepted.resolveSibling(accepted.getFileName() + ".new");
    try {
      Files.move(held, claimed, StandardCopyOption.ATOMIC_MOVE);
    } catch (NoSuchFileException e) {
      return null;
    }
    Copy copy = read(claimed);
    Disk.append(claimed, (author + "\n").getBytes(UTF_8));
    Files.move(claimed, accepted, StandardCopyOption.ATOMIC_MOVE);
    return copy;
  }

  /** Whether an acceptance waits for the node. */
  boolean hasAcceptance() {
    return Files.exists(accepted);
  }

  /**
   * Uses up the acceptance. Returns who gave it if it covers the fresh copy, and otherwise null.
   */
  @Nullable String takeAcceptanceOf(Copy fresh, LdapQuery query) throws IOException {
    try {
      Copy copy = read(accepted);
      boolean covers = copy != null && new Changes(copy, fresh, query.groups()).sharpLoss() == null;
      return covers ? CopyFormat.noteIn(text(accepted)) : null;
    } finally {
      Files.deleteIfExists(accepted);
    }
  }

  void save(Copy copy) throws IOException {
    Disk.replace(cache, CopyFormat.write(copy).getBytes(UTF_8));
  }

  /** Whether the copy that was saved is still there. */
  boolean hasCopy() {
    return Files.exists(cache);
  }

  void confirm(Copy copy) throws IOException {
    String line = "sluice-ldap-state 1 " + copy.readAt() + " " + copy.hash() + "\n";
    Disk.replace(state, line.getBytes(UTF_8));
  }

  void hold(Copy copy) throws IOException {
    Disk.replace(held, CopyFormat.write(copy).getBytes(UTF_8));
  }

  /** An acceptance that was not needed must not wait for the next loss. */
  void release() throws IOException {
    Files.deleteIfExists(held);
    Files.deleteIfExists(accepted);
  }

  private static @Nullable Copy read(Path file) throws IOException {
    try {
      return CopyFormat.read(new String(Files.readAllBytes(file), UTF_8));
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException e) {
      throw new IOException("cannot use the directory's copy " + Causes.describe(e, file), e);
    }
  }

  private static String text(Path file) throws IOException {
    return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
  }
}
