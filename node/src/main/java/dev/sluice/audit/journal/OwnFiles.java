package dev.sluice.audit.journal;

import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;

import dev.sluice.event.Event;
import dev.sluice.host.Disk;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The files that Sluice makes. Platforms loosen whole volumes, as Kubernetes does at each mount, so
 * a start takes back what was added. The directory is left alone, since it may be shared.
 */
public final class OwnFiles {
  /** Only these, since an operator may keep the journal among other logs. */
  public static final Pattern NAMES =
      Pattern.compile(
          "sluice-.*\\.jsonl|seal|signing\\.[12]|retired\\.headers|\\w+\\.cursor|rules\\.cache|writer\\.\\w+"
              + "|status\\.json|(programs\\.json|keys-\\w+\\.cache|ldap\\.(cache|state|held|accepted))(\\.new)?");

  private static final Set<PosixFilePermission> WRITING = EnumSet.of(GROUP_WRITE, OTHERS_WRITE);
  private static final Set<PosixFilePermission> ANY_ACCESS =
      EnumSet.range(PosixFilePermission.GROUP_READ, OTHERS_EXECUTE);

  private final List<String> secrets = new ArrayList<>();
  private long tightened;

  private OwnFiles() {}

  /** Those that hold the chain's current keys. */
  public static List<Path> secretsIn(Path directory) {
    List<Path> files = new ArrayList<>();
    files.add(directory.resolve(SealFile.NAME));
    SigningFiles.NAMES.forEach(name -> files.add(directory.resolve(name)));
    return files;
  }

  /** Returns what to record, if anything was changed. A file that cannot be changed is skipped. */
  static Optional<Event> tighten(AuditSettings settings) throws IOException {
    OwnFiles own = new OwnFiles();
    if (!Disk.isPosix(settings.directory())) {
      return Optional.empty();
    }
    if (!settings.key().isMounted()) {
      own.tightenSecret(settings.keyFile());
    }
    secretsIn(settings.directory()).forEach(own::tightenSecret);
    try (DirectoryStream<Path> files = Files.newDirectoryStream(settings.directory())) {
      for (Path file : files) {
        if (NAMES.matcher(String.valueOf(file.getFileName())).matches()) {
          own.revoke(file, WRITING);
        }
      }
    }
    return own.tightened == 0 ? Optional.empty() : Optional.of(own.event());
  }

  private void tightenSecret(Path file) {
    revoke(file, ANY_ACCESS).ifPresent(mode -> secrets.add(file + " was " + mode));
  }

  /** Returns the earlier mode, if it has changed. A link may lead to what is not Sluice's. */
  private Optional<String> revoke(Path file, Set<PosixFilePermission> unwanted) {
    try {
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        Set<PosixFilePermission> mode = Files.getPosixFilePermissions(file);
        String before = PosixFilePermissions.toString(mode);
        if (mode.removeAll(unwanted)) {
          Files.setPosixFilePermissions(file, mode);
          tightened++;
          return Optional.of(before);
        }
      }
    } catch (IOException expected) {
      // It is another user's, or read-only. If it is a secret, reading it will be refused.
    }
    return Optional.empty();
  }

  private Event event() {
    String detail = "tightened " + tightened + " file(s) that were open to other users";
    return Event.of("permissions")
        .detail(secrets.isEmpty() ? detail : detail + "; " + String.join(", ", secrets))
        .extra("files", tightened)
        .build();
  }
}
